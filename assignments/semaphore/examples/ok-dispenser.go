// want: full

//go:build ignore

// A goroutine hands out the permits in ticket order, and Close ends it.
package semaphore

import "sync"

type Semaphore struct {
	*sync.Cond
	permits, next, called int
	closed                bool
}

func New(n int) *Semaphore {
	s := &Semaphore{Cond: sync.NewCond(&sync.Mutex{}), permits: n}
	go s.dispense()
	return s
}

func (s *Semaphore) dispense() {
	s.L.Lock()
	defer s.L.Unlock()
	for !s.closed {
		if n := min(s.permits, s.next-s.called); n > 0 {
			s.permits, s.called = s.permits-n, s.called+n
			s.Broadcast()
		}
		s.Wait()
	}
}

func (s *Semaphore) change(f func()) {
	s.L.Lock()
	defer s.L.Unlock()
	s.Broadcast()
	f()
}

func (s *Semaphore) P() {
	s.change(func() {
		s.next++
		for ticket := s.next; s.called < ticket; {
			s.Wait()
		}
	})
}

func (s *Semaphore) V()     { s.change(func() { s.permits++ }) }
func (s *Semaphore) Close() { s.change(func() { s.closed = true }) }
