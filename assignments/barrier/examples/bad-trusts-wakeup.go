// want: invariant
// loses: spurious-wakeups

//go:build ignore

// A wake-up is taken for the end of the round.
package barrier

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Barrier struct {
	mu       sync.Mutex
	all      *threads.Cond
	n, count int
}

func New(n int) *Barrier {
	b := &Barrier{n: n}
	b.all = threads.NewCond(&b.mu)
	return b
}

func (b *Barrier) Wait() {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.count++; b.count == b.n {
		b.count = 0
		b.all.Broadcast()
	} else {
		b.all.Wait()
	}
}
