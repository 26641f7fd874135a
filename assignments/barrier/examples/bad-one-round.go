// want: invariant
// loses: reusable

//go:build ignore

// The count is never reset.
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
	b.count++
	b.all.Broadcast()
	for b.count < b.n {
		b.all.Wait()
	}
}
