// want: deadlock
// loses: progress

//go:build ignore

// One condition serves both sides, so a Signal can wake the wrong kind of thread.
package buffer

import "sync"

type Buffer struct {
	c     *sync.Cond
	items []int
	room  int
}

func New(capacity int) *Buffer { return &Buffer{c: sync.NewCond(new(sync.Mutex)), room: capacity} }
func (b *Buffer) Put(v int) {
	b.c.L.Lock()
	defer b.c.L.Unlock()
	for len(b.items) == b.room {
		b.c.Wait()
	}
	b.items = append(b.items, v)
	b.c.Signal()
}
func (b *Buffer) Get() int {
	b.c.L.Lock()
	defer b.c.L.Unlock()
	for len(b.items) == 0 {
		b.c.Wait()
	}
	v := b.items[0]
	b.items = b.items[1:]
	b.c.Signal()
	return v
}
