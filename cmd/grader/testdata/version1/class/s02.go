// want: full

//go:build ignore

// The count goes negative, and each waiter waits once.
package semaphore

import "sync"

// Correct on sync.Cond, which never wakes without a signal.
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
	if s.count--; s.count < 0 {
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
