package machine

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"go.uber.org/goleak"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func TestTestAndSetReturnsTheOldValue(t *testing.T) {
	var w atomic.Uint32
	w.Store(7)
	assert.EqualValues(t, 7, TestAndSet(&w))
	assert.EqualValues(t, 1, TestAndSet(&w))
}

func TestFutex(t *testing.T) {
	var table futexTable
	for name, futex := range map[string]struct {
		wait func(*atomic.Uint32, uint32)
		wake func(*atomic.Uint32, int) int
	}{"system": {FutexWait, FutexWake}, "table": {table.wait, table.wake}} {
		t.Run(name, func(t *testing.T) {
			var w, other atomic.Uint32
			futex.wait(&w, 1) // returns at once: the word holds 0
			assert.Zero(t, futex.wake(&w, 1))

			var sleepers sync.WaitGroup
			for range 3 {
				sleepers.Go(func() {
					for w.Load() == 0 {
						futex.wait(&w, 0)
					}
				})
			}
			for woken := 0; woken == 0; runtime.Gosched() {
				assert.Zero(t, futex.wake(&other, 9))
				assert.Zero(t, futex.wake(&w, 0))
				woken = futex.wake(&w, 1)
				assert.LessOrEqual(t, woken, 1)
			}
			w.Store(1)
			futex.wake(&w, int(^uint(0)>>1))
			sleepers.Wait()
		})
	}
	assert.Empty(t, table.sleepers)
}

func TestTheLinkBelongsToOneGoroutine(t *testing.T) {
	var w Word
	elsewhere := func(f func()) {
		var wg sync.WaitGroup
		wg.Go(f)
		wg.Wait()
	}
	assert.False(t, w.StoreConditional(1), "no link yet")

	assert.Zero(t, w.LoadLinked())
	elsewhere(func() { assert.False(t, w.StoreConditional(2), "another's link") })
	assert.True(t, w.StoreConditional(3))
	assert.False(t, w.StoreConditional(4), "a link serves once")

	assert.EqualValues(t, 3, w.LoadLinked())
	elsewhere(func() {
		assert.True(t, w.StoreConditional(w.LoadLinked()))
		w.LoadLinked()
	})
	assert.False(t, w.StoreConditional(5), "broken by a store of the same value")
}

func TestCurrentNamesTheGoroutine(t *testing.T) {
	me := Current()
	runtime.GC()
	assert.Same(t, me, Current())
	other := make(chan *Thread)
	go func() { other <- Current() }()
	assert.NotSame(t, me, <-other)
}

func TestAnEarlyReadyIsLost(t *testing.T) {
	var guard atomic.Uint32
	guard.Store(1)
	message, got := "", make(chan string)
	sleeper := make(chan *Thread)
	go func() {
		Ready(Current())
		sleeper <- Current()
		SleepAndRelease(&guard)
		got <- message
	}()
	thread := <-sleeper
	for guard.Load() != 0 {
		runtime.Gosched()
	}
	message = "after the guard fell"
	Ready(thread)
	assert.Equal(t, "after the guard fell", <-got)
}

func TestReadyEndsSleep(t *testing.T) {
	var woke atomic.Bool
	sleeper := make(chan *Thread)
	go func() {
		sleeper <- Current()
		Sleep()
		woke.Store(true)
	}()
	thread := <-sleeper
	assert.False(t, woke.Load())
	for !woke.Load() {
		Ready(thread)
		runtime.Gosched()
	}
}

func TestSimulatedPartsSaySo(t *testing.T) {
	for name, call := range map[string]func(){
		"DisableInterrupts":  func() { DisableInterrupts() },
		"EnableInterrupts":   EnableInterrupts,
		"RestoreInterrupts":  func() { RestoreInterrupts(true) },
		"Thread.Priority":    func() { Current().Priority() },
		"Thread.SetPriority": func() { Current().SetPriority(1) },
	} {
		assert.PanicsWithValue(t, simulatedOnly(name), call)
	}
}
