// want: deadlock
// loses: progress

//go:build ignore

// The count goes negative, and a woken waiter sleeps again while others still wait.
package semaphore

import "sync"

type Sem struct {
	sync.Mutex
	count int
	c     sync.Cond
}

func New(n int) *Sem {
	s := &Sem{count: n}
	s.c.L = s
	return s
}
func (s *Sem) P() {
	s.Lock()
	defer s.Unlock()
	s.count--
	for s.count < 0 {
		s.c.Wait()
	}
}
func (s *Sem) V() {
	s.Lock()
	defer s.Unlock()
	if s.count++; s.count <= 0 {
		s.c.Signal()
	}
}
