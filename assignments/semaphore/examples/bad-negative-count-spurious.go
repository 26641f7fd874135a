// want: invariant
// loses: spurious-wakeups

//go:build ignore

// The count goes negative and each waiter waits once, but threads.Cond may wake it for no reason.
package semaphore

import (
	"sync"

	"github.com/synclab-kit/synclab/given/threads"
)

type Sem struct {
	sync.Mutex
	count int
	c     *threads.Cond
}

func New(n int) *Sem {
	s := &Sem{count: n}
	s.c = threads.NewCond(s)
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
