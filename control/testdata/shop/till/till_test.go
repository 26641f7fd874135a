package till

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/control"
	"shop/stock"
)

// The scheduler would refuse this, but no scenario uses it.
var here = runtime.NumCgoCall()

type customers struct{ sync.WaitGroup }

func (c *customers) buy(t *Till) { c.Go(func() { t.Sell() }) }

func TestRight(t *testing.T) {
	control.Run(t, func(t control.T) {
		opened++
		require.Equal(t, 2, opened, "package variables start afresh")
		items := t.Pick(3)
		till := &Till{Shelf: stock.New(int32(items))}
		var c customers
		c.buy(till)
		c.buy(till)
		c.Wait()
		require.Equal(t, items, stock.Report())

		var got atomic.Int64
		q := NewQueue()
		c.Go(func() { got.Store(int64(q.Get())) })
		t.Settle()
		require.Zero(t, got.Load())
		q.Put(7)
		t.Settle()
		require.EqualValues(t, 7, got.Load())
	}, control.Schedules(500))
}

func TestLocalName(t *testing.T) {
	items := 1
	control.Run(t, func(control.T) { stock.New(int32(items)) })
}

func TestRefused(t *testing.T) {
	control.Run(t, func(t control.T) { t.Logf("%d", here) })
}

func TestRace(t *testing.T) {
	control.Run(t, func(control.T) {
		var c customers
		c.buy(&Till{Shelf: stock.New(1)})
		stock.Report()
		c.Wait()
	})
}

func TestDeadlock(t *testing.T) {
	control.Run(t, func(control.T) { NewQueue().Get() })
}

func TestLeak(t *testing.T) {
	control.Run(t, func(control.T) { go NewQueue().Get() })
}

func TestAllowedLeak(t *testing.T) {
	control.Run(t, func(control.T) { go NewQueue().Get() }, control.AllowLeaks())
}

func guarded(t control.T) {
	done := make(chan bool, 1)
	go func() { done <- true }()
	select {
	case <-done:
	case <-time.After(time.Hour):
		t.Fatalf("timed out")
	}
}

func TestEarlyTimer(t *testing.T) { control.Run(t, guarded) }

func TestLateTimer(t *testing.T) { control.Run(t, guarded, control.LateTimers()) }

func TestLongLoop(t *testing.T) {
	control.Run(t, func(control.T) {
		var mu sync.Mutex
		for range 30_000 {
			mu.Lock()
			mu.Unlock()
		}
	})
}

func TestLivelock(t *testing.T) {
	control.Run(t, func(control.T) {
		for flag := new(atomic.Bool); !flag.Load(); {
		}
	})
}
