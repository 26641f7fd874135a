// want: invariant
// loses: permits

//go:build ignore

// A woken waiter does not look again, and a newcomer may have taken its permit.
package semaphore

import "sync"

type Sem struct {
	n int
	c *sync.Cond
}

func New(n int) *Sem { return &Sem{n, sync.NewCond(new(sync.Mutex))} }
func (s *Sem) P() {
	s.c.L.Lock()
	defer s.c.L.Unlock()
	if s.n <= 0 {
		s.c.Wait()
	}
	s.n--
}
func (s *Sem) V() {
	s.c.L.Lock()
	defer s.c.L.Unlock()
	s.n++
	s.c.Signal()
}
