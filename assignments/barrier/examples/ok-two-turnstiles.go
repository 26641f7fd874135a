// want: full

//go:build ignore

// Two turnstiles, of which one is always shut.
package barrier

import "github.com/synclab-kit/synclab/given/threads"

type Barrier struct {
	mutex, in, out *threads.Semaphore
	n, count       int
}

func New(n int) *Barrier {
	return &Barrier{mutex: threads.NewSemaphore(1), in: threads.NewSemaphore(0), out: threads.NewSemaphore(1), n: n}
}

func (b *Barrier) Wait() {
	b.mutex.P()
	if b.count++; b.count == b.n {
		b.out.P()
		b.in.V()
	}
	b.mutex.V()
	b.in.P()
	b.in.V()

	b.mutex.P()
	if b.count--; b.count == 0 {
		b.in.P()
		b.out.V()
	}
	b.mutex.V()
	b.out.P()
	b.out.V()
}
