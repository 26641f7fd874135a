package till

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/control"
	"shop/stock"
)

// The scheduler would refuse this, but no scenario uses it.
var _, here, _, _ = runtime.Caller(0)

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
	control.Run(t, func(t control.T) { t.Logf("%s", here) })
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
