// Package barrier is a reusable barrier, as a monitor.
package barrier

import "sync"

// Barrier keeps this invariant: fewer than n threads are waiting for the current round to end.
type Barrier struct {
	mu      sync.Mutex
	ended   *sync.Cond
	n       int
	waiting int
	// odd tells a round from the next. No thread can miss a whole round, since each needs it.
	odd bool
}

// New returns a barrier for n threads.
func New(n int) *Barrier {
	b := &Barrier{n: n}
	b.ended = sync.NewCond(&b.mu)
	return b
}

// Wait returns once all n threads have called it in this round.
func (b *Barrier) Wait() {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.waiting++; b.waiting == b.n {
		b.waiting, b.odd = 0, !b.odd
		b.ended.Broadcast()
		return
	}
	for mine := b.odd; b.odd == mine; {
		b.ended.Wait()
	}
}
