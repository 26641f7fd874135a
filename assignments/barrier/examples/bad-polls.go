// want: busy-wait
// loses: sleeps

//go:build ignore

// A waiter looks again and again.
package barrier

import (
	"sync"
	"time"
)

type Barrier struct {
	mu      sync.Mutex
	n       int
	waiting int
	odd     bool
}

func New(n int) *Barrier {
	return &Barrier{n: n}
}

func (b *Barrier) Wait() {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.waiting++; b.waiting == b.n {
		b.waiting, b.odd = 0, !b.odd
		return
	}
	for mine := b.odd; b.odd == mine; {
		b.mu.Unlock()
		time.Sleep(time.Millisecond)
		b.mu.Lock()
	}
}
