package mutate

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/result"
)

func TestRepairs(t *testing.T) {
	const head = `package p
import ("sync"; "sync/atomic"; "github.com/synclab-kit/synclab/given/machine")
var _ = machine.Sleep
type T struct { mu sync.Mutex; c *sync.Cond; w atomic.Uint32; n, m int }
`
	for _, c := range []struct {
		mistake      result.Mistake
		wrong, right string
	}{
		{result.IfForFor, "if t.n == 0 { t.c.Wait() }; if t.m == 0 { t.c.Wait() }", "for t.n == 0 { t.c.Wait() }; for t.m == 0 { t.c.Wait() }"},
		{result.Polls, "for t.n == 0 { t.mu.Unlock(); t.mu.Lock() }", "for t.n == 0 { t.c.Wait() }"},
		{result.WakesOne, "t.c.Signal()", "t.c.Broadcast()"},
		{result.WakesSometimes, "if t.n == 1 { t.c.Signal() }", "t.c.Signal()"},
		{result.NoWakeUp, "t.mu.Lock(); t.n++; t.mu.Unlock()", "t.mu.Lock(); t.n++; t.c.Broadcast(); t.mu.Unlock()"},
		{result.Unguarded, "t.n++; t.mu.Lock(); t.m++; t.mu.Unlock()", "t.mu.Lock(); t.n++; t.m++; t.mu.Unlock()"},
		{result.Unguarded, "t.n++", "t.mu.Lock(); defer t.mu.Unlock(); t.n++"},
		{result.LockDropped, "t.mu.Unlock(); t.mu.Lock(); t.n++", "t.n++"},
		{result.StaleValue, "i := t.n; for t.m > 0 { t.c.Wait() }; t.m = i", "for t.m > 0 { t.c.Wait() }; i := t.n; t.m = i"},
		{result.TwoSteps, "for t.w.Load() != 0 {}; t.w.Store(1)", "for !t.w.CompareAndSwap(0, 1) {}"},
		{result.TwoSteps, "v := t.w.Load(); t.w.Store(v + 1)", "v := t.w.Load(); if !t.w.CompareAndSwap(v, v + 1) { t.F(); return }"},
		{result.TwoSteps, "t.w.Store(0); machine.Sleep()", "machine.SleepAndRelease(&t.w)"},
		{result.GivesUp, "for range 100 { if t.n > 0 { return } }", "for { if t.n > 0 { return } }"},
		{result.WrongTest, "for t.n > 0 { t.c.Wait() }", "for t.n > 0 || t.m > 0 { t.c.Wait() }"},
		{result.NarrowInteger, "t.n = int(uint8(t.m))", "t.n = int(int(t.m))"},
		{result.FixedLimit, "t.n = min(t.n+1, t.m)", "t.n = t.n + 1"},
		{result.WrongOrder, "t.c.Wait(); t.mu.Lock() }; func (t *T) G() { t.c.Wait(); t.mu.Lock()", "t.mu.Lock(); t.c.Wait() }; func (t *T) G() { t.mu.Lock(); t.c.Wait()"},
		{result.Superfluous, "t.n++; t.m++", "t.n++"},
	} {
		method := func(body string) string { return head + "func (t *T) F() { " + body + " }\n" }
		assert.Contains(t, repaired(t, method(c.wrong), c.mistake), tokens(method(c.right)), c.wrong)
	}
	assert.Contains(t, repaired(t, head+"func (t T) F() {}", result.CopiedReceiver), tokens(head+"func (t *T) F() {}"))
	assert.Contains(t, repaired(t, "package p\nimport \"sync\"\nfunc F() { new(sync.Mutex).Lock() }", result.Superfluous), tokens("package p; func F() {}"))
	const cond = `package p; import ("sync"; "github.com/synclab-kit/synclab/given/threads"); type T struct{ l sync.Locker; s *threads.Semaphore }; `
	assert.Contains(t, repaired(t, cond+"func (t *T) F() { t.s.P() }", result.NoWakeUp), tokens(cond+"func (t *T) F() { t.l.Unlock(); t.s.P(); t.l.Lock() }"))
	assert.Contains(t,
		repaired(t, "package p\nvar n = 1\ntype T struct{ m int }; func New() *T { return &T{m: n} }; func (t *T) F() { n++ }", result.SharedState),
		tokens("package p; type T struct{ m int; n int }; func New() *T { made := new(T); made.n = 1; made.m = made.n; return made }; func (t *T) F() { t.n++ }"))
}

func repaired(t *testing.T, text string, mistake result.Mistake) (list []string) {
	repairs, err := Repairs(text, nil, shared())
	require.NoError(t, err)
	for _, r := range repairs {
		if r.Mistake == mistake {
			if changed, ok := r.Text(); ok {
				list = append(list, tokens(changed))
			}
		}
	}
	return list
}

func TestRepairsKeepTheLayoutAndSeeOtherFiles(t *testing.T) {
	const text = "package p\n\nfunc (t *T) F() {\n    if t.n==0 { // empty\n        t.c.Wait()\n    }\n}\n"
	repairs, err := Repairs(text, []string{`package p; import "sync"; type T struct{ n int; c sync.Cond }`}, shared())
	require.NoError(t, err)
	i := slices.IndexFunc(repairs, func(r Repair) bool { return r.Mistake == result.IfForFor })
	require.GreaterOrEqual(t, i, 0)
	changed, ok := repairs[i].Text()
	assert.True(t, ok)
	assert.Equal(t, strings.Replace(text, "if", "for", 1), changed)
	assert.Equal(t, []int{4}, repairs[i].Lines)
}

func TestEveryExampleHasRepairs(t *testing.T) {
	files, err := filepath.Glob("../../../assignments/*/examples/*.go")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		text, err := os.ReadFile(file)
		require.NoError(t, err)
		repairs, err := Repairs(string(text), nil, shared())
		require.NoError(t, err)
		assert.NotEmpty(t, repairs, file)
	}
}
