// want: invariant
// loses: reusable

//go:build ignore

// A fast thread comes round, and takes the permit of a slow one.
package barrier

import "github.com/synclab-kit/synclab/given/threads"

type Barrier struct {
	mutex, gate *threads.Semaphore
	n, count    int
}

func New(n int) *Barrier {
	return &Barrier{mutex: threads.NewSemaphore(1), gate: threads.NewSemaphore(0), n: n}
}

func (b *Barrier) Wait() {
	b.mutex.P()
	if b.count++; b.count == b.n {
		for ; b.count > 0; b.count-- {
			b.gate.V()
		}
	}
	b.mutex.V()
	b.gate.P()
}
