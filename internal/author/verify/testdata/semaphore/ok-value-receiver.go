// want: full

// V copies the whole semaphore, in which nothing changes.
package semaphore

import "sync"

type Semaphore struct {
	c *sync.Cond
	n *int
}

func New(n int) *Semaphore { return &Semaphore{c: sync.NewCond(new(sync.Mutex)), n: &n} }

func (s *Semaphore) P() {
	s.c.L.Lock()
	defer s.c.L.Unlock()
	for *s.n == 0 {
		s.c.Wait()
	}
	*s.n--
}

func (s Semaphore) V() {
	s.c.L.Lock()
	defer s.c.L.Unlock()
	*s.n++
	s.c.Signal()
}

func (s *Semaphore) Close() error { return nil }
