// want: deadlock
// loses: reusable

//go:build ignore

// A waiter waits for a count of 0, which a fast thread has already raised again.
package barrier

import "sync"

type Barrier struct {
	mu       sync.Mutex
	all      *sync.Cond
	n, count int
}

func New(n int) *Barrier {
	b := &Barrier{n: n}
	b.all = sync.NewCond(&b.mu)
	return b
}

func (b *Barrier) Wait() {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.count++; b.count == b.n {
		b.count = 0
		b.all.Broadcast()
	}
	for b.count != 0 {
		b.all.Wait()
	}
}
