package sync

import (
	"slices"
	"unsafe"

	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
)

// Pool stands in for sync.Pool. Get returns any item that was put, or none.
type Pool struct {
	New func() any

	items []*any // each has an address, to order its Put before its Get
}

// Put offers x for reuse.
func (p *Pool) Put(x any) {
	t := model.Step()
	if x != nil {
		p.items = append(p.items, &x)
		t.Release(unsafe.Pointer(&x))
	}
	trace.Log(t, "Put()", "")
}

// Get returns an item, by default the newest, or else what New makes.
func (p *Pool) Get() any {
	t := model.Step()
	if i := len(p.items) - 1 - t.Choose(len(p.items)+1); i >= 0 {
		item := p.items[i]
		p.items = slices.Delete(p.items, i, i+1)
		t.Acquire(unsafe.Pointer(item))
		trace.Result(t, "Get()", *item)
		return *item
	}
	trace.Log(t, "Get()", "reuses nothing")
	if p.New == nil {
		return nil
	}
	return p.New()
}
