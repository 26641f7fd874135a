package rules_test

import (
	"fmt"
	"go/token"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/grade/rules"
	"github.com/synclab-kit/synclab/internal/result"
)

func TestEachUseNeedsItsBlockAndNoOther(t *testing.T) {
	for _, c := range []struct {
		block         rules.Block
		imports, code string
	}{
		{rules.Monitor, `"sync"`, "var _ sync.Mutex"},
		{rules.Monitor, `s "sync"`, "type m = s.Cond"},
		{rules.Monitor, `. "sync"`, "type m struct{ *Mutex }"},
		{rules.Monitor, `"given/threads"`, "var _ = threads.NewCond"},
		{rules.Sync, `"sync"`, "var _ sync.RWMutex"},
		{rules.Sync, `"sync"`, "var _ = sync.OnceFunc(nil)"},
		{rules.Atomics, `"sync/atomic"`, "var _ atomic.Pointer[int]"},
		{rules.Atomics, `"given/machine"`, "var _ = machine.TestAndSet(nil)"},
		{rules.Futex, `"given/machine"`, "var _ = machine.FutexWake(nil, 1)"},
		{rules.LLSC, `"given/machine"`, "var _ = new(machine.Word).LoadLinked()"},
		{rules.Interrupts, `"given/machine"`, "var _ = machine.DisableInterrupts()"},
		{rules.Sleep, `"given/machine"`, "func f() { machine.Ready(machine.Current()) }"},
		{rules.Priorities, `"given/machine"`, "var _ = machine.Current().Priority()"},
		{rules.Semaphores, `"given/threads"`, "var _ = threads.NewSemaphore(1).P"},
		{rules.Hoare, `"given/threads"`, "var _ *threads.Monitor"},
		{rules.Channels, ``, "type c[T ~chan int] struct{}"},
		{rules.Channels, ``, "func f() { select {} }"},
		{rules.Channels, `"time"`, "func f() { <-time.After(1) }"},
		{rules.Channels, `"time"`, "func f() { for range time.NewTicker(1).C {} }"},
		{rules.Channels, `"context"`, "var _, _ = context.WithCancel(context.Background())"},
		{rules.Channels, `"context"`, "var _ = context.AfterFunc(context.TODO(), nil)"},
		{rules.Channels, `"context"`, "func f(ctx context.Context) { <-ctx.Done() }"},
		{rules.Channels, `"io"`, "var _, _ = io.Pipe()"},
	} {
		t.Run(c.code, func(t *testing.T) {
			text := "package p\nimport (" + c.imports + ")\n" + c.code + " // HERE" + answer
			accepted(t, buffer(t, c.block), text)
			others := buffer(t, slices.DeleteFunc(rules.Blocks(), func(b rules.Block) bool { return b == c.block })...)
			rejected(t, others, text, result.Rule, "is not a building block")
			others.IgnoreRules = true
			accepted(t, others, text)
		})
	}
}

func TestEveryGivenNameIsInABlock(t *testing.T) {
	cfg := buffer(t)
	for _, path := range rules.GivenImports() {
		pkg, err := cfg.Importer.Import(path)
		require.NoError(t, err)
		for _, name := range slices.DeleteFunc(pkg.Scope().Names(), func(name string) bool { return !token.IsExported(name) }) {
			use := "var _ = g." + name
			if strings.HasPrefix(pkg.Scope().Lookup(name).String(), "type ") {
				use = "var _ *g." + name
			}
			rejected(t, cfg, fmt.Sprintf("package p\nimport g %q\n%s // HERE%s", path, use, answer), result.Rule, name)
		}
	}
}

func TestWhatIsAlwaysAllowed(t *testing.T) {
	var all strings.Builder
	for _, path := range rules.StandardImports() {
		fmt.Fprintf(&all, "import _ %q\n", path)
	}
	accepted(t, buffer(t), "//go:build ignore\n\npackage p\n"+all.String()+`
import ("iter"; "runtime"; "sync"; "time")

// Mutex is no sync.Mutex, and needs no chan.
//line up the waiters
type Mutex struct{ sync.Locker }

//go:noinline
func (m Mutex) f() {
	m.Lock()
	go runtime.Gosched()
	time.Sleep(time.Second)
	time.AfterFunc(time.Second, nil).Stop()
	iter.Pull(func(func(int) bool) {})
}`+answer)
}

func TestAnOffenceIsReportedOnce(t *testing.T) {
	_, problems := check(t, buffer(t, rules.Semaphores), "package p\nimport \"sync\"\nvar m sync.Mutex\nfunc f() { m.Lock()\nm.Unlock() }"+answer)
	assert.Equal(t, []result.Problem{{
		Kind: result.Rule, File: "a.go", Line: 3,
		Message: "sync.Mutex is not a building block of this assignment, which is built from semaphores (threads.Semaphore)",
	}}, problems)
}

func TestSafetyHoldsEvenWithoutTheBlockRule(t *testing.T) {
	cfg := buffer(t)
	cfg.IgnoreRules = true
	for code, message := range map[string]string{
		`import "os" // HERE`:                                    "print with fmt",
		`import u "unsafe" // HERE`:                              "atomic.Pointer[T]",
		"import _ `net/http` // HERE":                            "no network",
		`import . "\x72eflect" // HERE`:                          "type parameter",
		`import "C" // HERE`:                                     "without cgo",
		`import "golang.org/x/sys/unix" // HERE`:                 "machine.FutexWait",
		`import "example.com/lock" // HERE`:                      "one package",
		`import "github.com/synclab-kit/synclab/stress" // HERE`: "only given/",
		`import "given/machine/../../stress" // HERE`:            "only given/",
		"//go:linkname f runtime.HERE":                           "go:linkname",
		"//go:embed HERE":                                        "go:embed",
		"//line HERE.go:7":                                       "line directive",
		"var _ = /*line HERE.go:7:1*/ 1":                         "line directive",
		"func f() // HERE":                                       "assembly",
		"var SynclabProgram int // HERE":                         "belong to the grader",
		"import \"runtime\"\nvar _ = runtime.Stack // HERE":      "runtime.Stack",
	} {
		t.Run(code, func(t *testing.T) { rejected(t, cfg, "package p\n"+code+answer, result.Rule, message) })
	}
}

func TestACourseCanAllowMore(t *testing.T) {
	cfg := buffer(t)
	cfg.ExtraImports = []string{"os", "runtime"}
	accepted(t, cfg, "package p\nimport (\"os\"; \"runtime\")\nvar _, _ = os.Stderr, runtime.Stack"+answer)
}
