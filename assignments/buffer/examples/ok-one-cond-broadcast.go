// want: full

//go:build ignore

// One condition serves both sides, since every change wakes everyone.
package buffer

import "sync"

type Buffer struct {
	*sync.Cond
	items []int
	room  int
}

func New(capacity int) *Buffer { return &Buffer{Cond: sync.NewCond(new(sync.Mutex)), room: capacity} }
func (b *Buffer) when(ready func() bool) (leave func()) {
	b.L.Lock()
	for !ready() {
		b.Wait()
	}
	return func() { b.Broadcast(); b.L.Unlock() }
}
func (b *Buffer) Put(v int) {
	defer b.when(func() bool { return len(b.items) < b.room })()
	b.items = append(b.items, v)
}
func (b *Buffer) Get() int {
	defer b.when(func() bool { return len(b.items) > 0 })()
	v := b.items[0]
	b.items = b.items[:copy(b.items, b.items[1:])]
	return v
}
