// want: full

//go:build ignore

// Each thread sleeps on a semaphore of its own, and wakes the one that came before it.
package barrier

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Barrier struct {
	mu         sync.Mutex
	n, missing int
	latest     *threads.Semaphore
}

func New(n int) *Barrier { return &Barrier{n: n, missing: n} }

func (b *Barrier) Wait() {
	mine := threads.NewSemaphore(0)
	b.mu.Lock()
	before := b.latest
	b.latest = mine
	if b.missing--; b.missing == 0 {
		b.missing, b.latest = b.n, nil
		mine.V()
	}
	b.mu.Unlock()
	mine.P()
	if before != nil {
		before.V()
	}
}
