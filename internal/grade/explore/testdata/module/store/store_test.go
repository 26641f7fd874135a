package store

import (
	"context"
	"crypto/rand"
	"fmt"
	"io"
	"log"
	"log/slog"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"example.com/dep"
)

// Each test says what its verdict must match.

// want: fail data-race: .*writes n
func TestRaceOnADependencysGoroutines(t *testing.T) {
	n := 0
	dep.Twice(func() { n++ })
}

// want: fail data-race: .*dep.Total
func TestRaceOnADependencysVariable(t *testing.T) { dep.Twice(func() { dep.Total++ }) }

// want: pass $
func TestADependencysLockOrders(t *testing.T) {
	var g dep.Guard
	n := 0
	dep.Twice(func() { g.With(func() { n++ }) })
}

// want: pass $
func TestStack(t *testing.T) {
	if dep.Safely(func() {}) != "" || !strings.Contains(dep.Safely(func() { panic(1) }), "store.TestStack") {
		t.Error("wrong stack")
	}
}

// want: pass $
func TestEveryScheduleStartsAfresh(t *testing.T) {
	visits.N++
	os.Args = append(os.Args, "x")
	http.HandleFunc("/", nil1)
	if os.Getenv("VISITED") != "" || os.Setenv("VISITED", "yes") != nil {
		t.Error("the environment is that of an earlier schedule")
	}
	dep.Twice(runtime.Gosched)
	if visits.N != 1 || len(os.Args) != 2 || *size != 3 || motto != "open" || second(&pair[int32]{}) != 4 {
		t.Error(visits.N, os.Args, *size, motto)
	}
}

func nil1(http.ResponseWriter, *http.Request) {}

// want: pass $
func TestGuard(t *testing.T) {
	done := make(chan bool)
	go func() { done <- true }()
	select {
	case <-done:
	case <-time.After(time.Hour):
		t.Fatal("timed out")
	}
}

// want: pass $
func TestGuardBesideLongWork(t *testing.T) {
	done := make(chan bool)
	go func() {
		var mu sync.Mutex
		for range 30_000 {
			mu.Lock()
			mu.Unlock()
		}
		done <- true
	}()
	select {
	case <-done:
	case <-time.After(time.Second):
		t.Fatal("timed out")
	}
}

// want: pass $
func TestPollingLetsTimePass(t *testing.T) {
	var woke atomic.Bool
	time.AfterFunc(time.Second, func() { woke.Store(true) })
	for !woke.Load() {
		runtime.Gosched()
	}
}

// want: inconclusive a schedule used up its steps: test spins
func TestEndless(t *testing.T) {
	for flag := new(atomic.Bool); !flag.Load(); {
	}
}

// want: pass a goroutine started at store_test.go:\d+ is left
func TestLeak(t *testing.T) { go dep.Block() }

// want: unsupported store_test.go:\d+: net.Listen uses the network
func TestNetwork(t *testing.T) { net.Listen("tcp", "") }

// want: unsupported store_test.go:\d+: os/exec.Cmd.Run waits
func TestProcess(t *testing.T) { exec.Command("none").Run() }

// want: unsupported store_test.go:\d+: this code does not compile with the scheduler's stand-ins: it needs a real \*log.Logger$
func TestStandInGivenToTheLibrary(t *testing.T) { _ = http.Server{ErrorLog: log.Default()} }

// want: unsupported runtime.GC after runtime.SetFinalizer
func TestFinalizer(t *testing.T) {
	runtime.SetFinalizer(new(int), func(*int) {})
	runtime.GC()
}

// want: pass skipped: not today
func TestSkip(t *testing.T) { t.Skip("not today") }

// want: pass $
func TestOrderOfSubtestsAndCleanups(t *testing.T) {
	var order []string
	ctx := t.Context()
	t.Cleanup(func() {
		if got := strings.Join(order, " "); got != "first last TestOrderOfSubtestsAndCleanups/a_b#01 cleanup" || ctx.Err() != context.Canceled {
			t.Error(got, ctx.Err())
		}
	})
	t.Cleanup(func() { order = append(order, "cleanup") })
	t.Run("a b", func(t *testing.T) { order = append(order, "first") })
	t.Run("a b", func(t *testing.T) {
		t.Parallel()
		order = append(order, t.Name())
	})
	t.Run("skips", func(t *testing.T) { t.SkipNow() })
	order = append(order, "last")
}

// want: fail data-race: .*writes n
func TestParallelSubtestsRace(t *testing.T) {
	n := 0
	for _, name := range []string{"a", "b"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			n++
		})
	}
}

// want: pass $
func TestLibrary(t *testing.T) {
	r, w := io.Pipe()
	logger := slog.New(slog.NewTextHandler(w, nil))
	go func() {
		dep.Twice(func() { logger.Info(rand.Text()) })
		w.Close()
	}()
	text, err := io.ReadAll(r)
	if err != nil || strings.Count(string(text), "level=INFO") != 2 {
		t.Errorf("%q, %v", text, err)
	}
}

// want: pass $
func TestFiles(t *testing.T) {
	if err := os.Mkdir(filepath.Join(t.TempDir(), "new"), 0o700); err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat("motto.txt"); err != nil {
		t.Fatal(err)
	}
	dep.Twice(runtime.Gosched)
}

// want: pass $
func TestCapturedOutput(t *testing.T) {
	os.Stdout, _ = os.Create(filepath.Join(t.TempDir(), "out"))
	fmt.Print("hello")
	os.Stdout.Close()
	if text, _ := os.ReadFile(os.Stdout.Name()); string(text) != "hello" {
		t.Errorf("%q", text)
	}
}

// want: pass $
func TestBubble(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start, set := time.Now(), false
		go func() { set = true }()
		synctest.Wait()
		if time.Sleep(time.Second); !set || time.Since(start) != time.Second {
			t.Error(set, time.Since(start))
		}
	})
}

type parent struct {
	context.Context
	done  chan struct{}
	calls []func()
}

func (p *parent) Done() <-chan struct{} { return p.done }
func (p *parent) Err() error            { return context.Canceled }
func (p *parent) AfterFunc(f func()) func() bool {
	p.calls = append(p.calls, f)
	return func() bool { return false }
}

// want: pass $
func TestAParentsOwnAfterFunc(t *testing.T) {
	p := &parent{Context: context.Background(), done: make(chan struct{})}
	child, cancel := context.WithCancel(p)
	defer cancel()
	p.calls[0]()
	<-child.Done()
}
