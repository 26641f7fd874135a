// want: deadlock
// loses: progress

//go:build ignore

// The last thread wakes only one.
package barrier

import "sync"

type Barrier struct {
	mu      sync.Mutex
	ended   *sync.Cond
	n       int
	waiting int
	odd     bool
}

func New(n int) *Barrier {
	b := &Barrier{n: n}
	b.ended = sync.NewCond(&b.mu)
	return b
}

func (b *Barrier) Wait() {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.waiting++; b.waiting == b.n {
		b.waiting, b.odd = 0, !b.odd
		b.ended.Signal()
		return
	}
	for mine := b.odd; b.odd == mine; {
		b.ended.Wait()
	}
}
