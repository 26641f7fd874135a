package grade

import (
	"context"
	"sync"
)

// pool runs a bounded number of tasks at a time, and lets one of them ask for
// the machine to itself.
type pool struct {
	slots chan struct{}
	quiet sync.RWMutex
}

// worker is a task's hold on the pool.
type worker struct {
	pool      *pool
	exclusive bool
}

// each runs task(0) to task(n-1), or fewer once ctx is done, and waits for them.
func (p *pool) each(ctx context.Context, n int, task func(i int, w *worker)) {
	var tasks sync.WaitGroup
	for i := 0; i < n && ctx.Err() == nil; i++ {
		p.slots <- struct{}{}
		tasks.Go(func() {
			defer func() { <-p.slots }()
			w := &worker{pool: p}
			p.quiet.RLock()
			defer w.release()
			task(i, w)
		})
	}
	tasks.Wait()
}

// alone waits for the running tasks to end, and holds back new ones until this one has.
func (w *worker) alone() {
	if !w.exclusive {
		w.pool.quiet.RUnlock()
		w.pool.quiet.Lock()
		w.exclusive = true
	}
}

func (w *worker) release() {
	if w.exclusive {
		w.pool.quiet.Unlock()
	} else {
		w.pool.quiet.RUnlock()
	}
}
