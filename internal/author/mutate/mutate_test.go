package mutate

import (
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const header = `package p

import (
	"sync"
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
	"github.com/synclab-kit/synclab/given/threads"
)

const (
	full = iota
	empty
)

type T struct {
	atomic.Int64
	mu         sync.Mutex
	room, item sync.Cond
	in, out    *threads.Semaphore
	monitor    *threads.Monitor
	w          atomic.Uint32
	word       machine.Word
	raw        int32
	n, size    int
}
`

var shared = sync.OnceValue(func() types.Importer {
	return importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		file, err := exec.Command("go", "list", "-export", "-f", "{{.Export}}", path).Output()
		if err != nil {
			return nil, err
		}
		return os.Open(strings.TrimSpace(string(file)))
	})
})

// bodies returns, by name, what each mutant makes of the body of a method.
func bodies(t *testing.T, operator Operator, body string) map[string]string {
	t.Helper()
	const start = "func (t *T) f() {"
	set, err := File(header+start+"\n"+strings.ReplaceAll(body, "; ", "\n")+"\n}\n", shared())
	require.NoError(t, err)
	found := map[string]string{}
	for _, m := range set.Mutants {
		if _, text, _ := strings.Cut(m.Text, start); m.Operator == operator {
			require.NotContains(t, found, m.Name)
			found[m.Name] = oneLine(strings.TrimSuffix(text, "}\n"))
		}
	}
	return found
}

func TestOperators(t *testing.T) {
	for _, c := range []struct {
		operator Operator
		body     string
		want     []string
	}{
		{Drop, "t.n++; t.mu.Lock()", []string{"t.mu.Lock()", "t.n++"}},
		{Drop, "v := t.n; t.size = v", nil}, // neither compiles
		{Drop, "t.n++; t.n++", []string{"t.n++"}},
		{Swap, "t.n++; t.size = t.n", []string{"t.size = t.n t.n++"}},
		{Swap, "t.n++; t.size++", nil},
		{Swap, "t.mu.Lock(); defer t.mu.Unlock()", nil},
		{ForToIf, "for t.n == t.size {; t.room.Wait(); }", []string{"if t.n == t.size { t.room.Wait() }"}},
		{WakeOne, "t.room.Broadcast()", []string{"t.room.Signal()"}},
		{WakeOne, "machine.FutexWake(&t.w, t.n)", []string{"machine.FutexWake(&t.w, 1)"}},
		{Other, "t.room.Signal()", []string{"t.item.Signal()"}},
		{Other, "t.in.P()", []string{"t.out.P()"}},
		{Other, "t.monitor.Wait(full)", []string{"t.monitor.Wait(empty)"}},
		{OffByOne, "t.n = 1", []string{"t.n = 0", "t.n = 2"}},
		{OffByOne, "_ = t.n < t.size", []string{"_ = t.n < t.size+1", "_ = t.n < t.size-1"}},
		{Negate, "if t.n < t.size && !t.mu.TryLock() {; }", []string{
			"if !(t.n < t.size && !t.mu.TryLock()) { }", "if t.n >= t.size && !t.mu.TryLock() { }", "if t.n < t.size && t.mu.TryLock() { }",
		}},
		{Plain, "_ = t.w.Load()", []string{"_ = func() uint32 { plain := t.w return plain.Load() }()"}},
		{Plain, "t.Store(1)", []string{"func() { plain := t.Int64 plain.Store(1) t.Int64 = plain }()"}},
		{Plain, "atomic.StoreInt32(&t.raw, 1)", []string{"func() { t.raw = 1 }()"}},
		{SplitStep, "t.w.Add(1)", []string{"func() uint32 { was := t.w.Load() t.w.Store(was + (1)) return was + (1) }()"}},
		{SplitStep, "machine.TestAndSet(&t.w)", []string{"func() uint32 { was := t.w.Load() t.w.Store(1) return was }()"}},
		{SplitStep, "atomic.CompareAndSwapInt32(&t.raw, 0, 1)", []string{
			"func() bool { if atomic.LoadInt32(&t.raw) != (0) { return false } atomic.StoreInt32(&t.raw, 1) return true }()",
		}},
		{SplitStep, "machine.SleepAndRelease(&t.w)", []string{"func() { t.w.Store(0) machine.Sleep() }()"}},
		{SplitStep, "t.word.StoreConditional(1)", []string{"func() bool { t.word.LoadLinked() return t.word.StoreConditional(1) }()"}},
		{Unlocked, "t.in.P(); t.n++; t.in.V()", []string{"t.n++ t.in.P() t.in.V()", "t.in.P() t.in.V() t.n++"}},
		{Unlocked, "t.mu.Lock(); defer t.mu.Unlock(); t.n++", []string{"t.n++ t.mu.Lock() defer t.mu.Unlock()", "t.mu.Lock() t.mu.Unlock() t.n++"}},
	} {
		var got []string
		for name, body := range bodies(t, c.operator, c.body) {
			if strings.HasPrefix(name, "T.f: ") {
				got = append(got, body)
			}
		}
		assert.ElementsMatch(t, c.want, got, "%s on %s", c.operator, c.body)
	}
}

func TestNamesOutlastOtherEdits(t *testing.T) {
	const name = "T.f: drop `t.room.Signal()`"
	assert.Contains(t, bodies(t, Drop, "t.room.Signal()"), name)
	edited := bodies(t, Drop, "t.n++; // wake one; t.room.Signal(); t.size++; t.room.Signal()")
	assert.Equal(t, "t.n++ // wake one t.size++ t.room.Signal()", edited[name])
	assert.Equal(t, "t.n++ // wake one t.room.Signal() t.size++", edited[name+" (2)"])
}

func TestTheOriginalMustCompile(t *testing.T) {
	_, err := File("package p\n\nvar v int = missing\n", shared())
	assert.ErrorContains(t, err, "undefined: missing")
}
