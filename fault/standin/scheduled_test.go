package standin_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/fault/standin/atomic"
	"github.com/synclab-kit/synclab/fault/standin/chans"
	"github.com/synclab-kit/synclab/fault/standin/fmt"
	"github.com/synclab-kit/synclab/fault/standin/log"
	"github.com/synclab-kit/synclab/fault/standin/machine"
	"github.com/synclab-kit/synclab/fault/standin/rand"
	"github.com/synclab-kit/synclab/fault/standin/slog"
	"github.com/synclab-kit/synclab/fault/standin/sync"
	"github.com/synclab-kit/synclab/fault/standin/threads"
	virtual "github.com/synclab-kit/synclab/fault/standin/time"
	"github.com/synclab-kit/synclab/stress"
)

// These tests cover what exists only under the scheduler, and so has no litmus program.

// outcomes returns all that body returns, over many schedules that must not fail.
func outcomes[T comparable](t *testing.T, body func(main *stress.Thread) T) []T {
	t.Helper()
	var list []T
	seen := map[T]bool{}
	report := stress.Explore(stress.Scenario{Exhaustive: 300, Samples: 300, Faults: 1, Body: func(main *stress.Thread) {
		if v := body(main); !seen[v] {
			seen[v], list = true, append(list, v)
		}
	}})
	require.Empty(t, report.Failures)
	return list
}

// traced returns the rows of the default schedule of body, and why it failed.
func traced(t *testing.T, body func()) (rows []string, message string) {
	t.Helper()
	failures := stress.Replay(stress.Scenario{Body: func(main *stress.Thread) {
		body()
		main.Fail(stress.Finding{})
	}}, nil)
	require.Len(t, failures, 1)
	for _, row := range failures[0].Trace.Rows {
		rows = append(rows, row.Text)
	}
	return rows, failures[0].Message
}

func settle(main *stress.Thread) { main.Settle(stress.Patience) }

func TestInterruptsOffKeepsTheProcessor(t *testing.T) {
	count := func(on bool) []uint32 {
		return outcomes(t, func(main *stress.Thread) uint32 {
			var n atomic.Uint32
			for range 2 {
				main.Go(func() {
					machine.RestoreInterrupts(on)
					n.Store(n.Load() + 1)
					machine.EnableInterrupts()
				})
			}
			settle(main)
			return n.Load()
		})
	}
	assert.ElementsMatch(t, []uint32{2}, count(false))
	assert.ElementsMatch(t, []uint32{1, 2}, count(true))
}

func TestInterruptsBelongToTheThread(t *testing.T) {
	assert.Equal(t, [][3]bool{{true, true, false}}, outcomes(t, func(main *stress.Thread) (wereOn [3]bool) {
		me := machine.Current()
		wereOn[0] = machine.DisableInterrupts()
		main.Go(func() {
			wereOn[1] = machine.DisableInterrupts()
			machine.Ready(me)
			machine.EnableInterrupts()
		})
		machine.Sleep()
		wereOn[2] = machine.DisableInterrupts()
		return wereOn
	}))
}

func TestTheHigherPriorityRunsFirst(t *testing.T) {
	assert.Equal(t, []uint32{5}, outcomes(t, func(main *stress.Thread) uint32 {
		var first atomic.Uint32
		var sleepers []*machine.Thread
		for range 2 {
			main.Go(func() {
				me := machine.Current()
				sleepers = append(sleepers, me)
				machine.Sleep()
				first.CompareAndSwap(0, uint32(me.Priority()))
			})
		}
		settle(main)
		machine.Current().SetPriority(9)
		for i, sleeper := range sleepers {
			sleeper.SetPriority(4 + i)
			machine.Ready(sleeper)
		}
		settle(main)
		return first.Load()
	}))
}

func TestWhoIsWokenFirst(t *testing.T) {
	first := func(primitive func() (sleep, wake func())) []int {
		return outcomes(t, func(main *stress.Thread) (woken int) {
			sleep, wake := primitive()
			for i := range 3 {
				main.Go(func() { sleep(); woken |= 1 << i })
				settle(main)
			}
			if woken != 0 {
				return 0 // for no reason
			}
			wake()
			settle(main)
			return woken
		})
	}
	assert.ElementsMatch(t, []int{0, 1, 2, 4}, first(func() (sleep, wake func()) {
		var w atomic.Uint32
		return func() { machine.FutexWait(&w, 0) }, func() { machine.FutexWake(&w, 1) }
	}), "futex")
	assert.Equal(t, []int{1}, first(func() (sleep, wake func()) {
		s := threads.NewSemaphore(0)
		return s.P, s.V
	}), "semaphore")
	assert.Equal(t, []int{1}, first(func() (sleep, wake func()) {
		c := make(chan int)
		return func() { chans.Recv(c) }, func() { chans.Send(c, 0) }
	}), "receivers")
	assert.Equal(t, []int{1}, first(func() (sleep, wake func()) {
		c := make(chan int)
		return func() { chans.Send(c, 0) }, func() { chans.Recv(c) }
	}), "senders")
}

func TestADisturbedSleeperLeavesTheLine(t *testing.T) {
	assert.ElementsMatch(t, [][2]bool{{true, false}, {false, true}, {false, false}}, outcomes(t, func(main *stress.Thread) [2]bool {
		var w atomic.Uint32
		main.Go(func() { machine.FutexWait(&w, 0) })
		settle(main)
		disturbed := main.Disturb()
		settle(main)
		return [2]bool{disturbed, machine.FutexWake(&w, 1) == 1}
	}))
}

func TestCostsAreCounted(t *testing.T) {
	assert.Equal(t, [][2]int{{4, 2}}, outcomes(t, func(main *stress.Thread) [2]int {
		var w atomic.Uint32
		w.Load()
		w.Store(1)
		machine.TestAndSet(&w)
		w.CompareAndSwap(0, 1)
		w.Add(0)
		machine.FutexWait(&w, 0)
		machine.FutexWake(&w, 0)
		return [2]int{main.Total(stress.AtomicWrites), main.Total(stress.FutexCalls)}
	}))
}

func TestAnUnreadTickerLetsTheScheduleRest(t *testing.T) {
	assert.Equal(t, []bool{true}, outcomes(t, func(main *stress.Thread) bool {
		start := virtual.Now()
		virtual.NewTicker(time.Second)
		settle(main)
		return virtual.Since(start) < 2*time.Second
	}))
}

func TestWideRandomNumbersDoNotCollide(t *testing.T) {
	assert.Equal(t, []bool{false}, outcomes(t, func(*stress.Thread) bool {
		a, b := rand.Int63(), rand.Int63()
		return a == b
	}))
}

func TestNoAddressGetsIntoText(t *testing.T) {
	type node struct {
		next  *node
		peers []any
	}
	want := "0xa0000010 &{0xa0000010 [0xa0000020]} a0000030 2684354608 0xa0000040: 0xa0000010"
	assert.Equal(t, []string{want}, outcomes(t, func(*stress.Thread) string {
		a, n := new(node), new(int)
		text := fmt.Sprintf("%p %v %x %d ", a, &node{a, []any{make(chan int)}}, n, n)
		return text + fmt.Errorf("%p: %p", []int{1}, a).Error()
	}))
}

func TestTheTraceShowsResultsAndOutput(t *testing.T) {
	rows, _ := traced(t, func() {
		var p atomic.Pointer[int]
		p.Swap(new(int))
		p.Load()
		fmt.Println("n is", 1)
		log.Printf("at %p", p.Load())
		slog.Info("put", "v", 2)
	})
	assert.Equal(t, []string{
		"Swap() = nil (nil -> #1)", "Load() = #1", `prints "n is 1"`, "Load() = #1", `prints "at 0xa0000010"`, `prints "INFO put v=2"`,
	}, rows)
}

func TestFatalErrorsNameTheirCause(t *testing.T) {
	for want, misuse := range map[string]func(){
		"main calls Unlock() on a mutex that is not locked":       new(sync.Mutex).Unlock,
		"main calls Wait() without holding the lock":              threads.NewCond(new(sync.Mutex)).Wait,
		`main calls log.Fatal() and so ends the program: "empty"`: func() { log.Fatal("empty") },
	} {
		_, message := traced(t, misuse)
		assert.Contains(t, message, want)
	}
}

func TestHotPathsDoNotAllocate(t *testing.T) {
	allocations := func(rounds int) float64 {
		scenario := stress.Scenario{Exhaustive: 1, Body: func(main *stress.Thread) {
			var (
				mu   sync.Mutex
				word atomic.Uint32
				ping = threads.NewSemaphore(0)
				pong = threads.NewSemaphore(0)
				c    = make(chan int, 1)
			)
			main.Go(func() {
				for range rounds {
					ping.P()
					pong.V()
				}
			})
			for i := range rounds {
				mu.Lock()
				word.Add(1000)
				machine.FutexWake(&word, 1)
				mu.Unlock()
				ping.V()
				pong.P()
				chans.Send(c, i)
				chans.Recv(c)
			}
		}}
		return testing.AllocsPerRun(3, func() { stress.Explore(scenario) })
	}
	assert.Less(t, allocations(1000)-allocations(100), 20.0)
}
