// want: invariant
// loses: time-out

//go:build ignore

// TryP gives up at once.
package timedsem

import "time"

type Semaphore struct {
	some chan int
	none chan struct{}
}

func New(n int) *Semaphore {
	s := &Semaphore{make(chan int, 1), make(chan struct{}, 1)}
	s.put(n)
	return s
}

func (s *Semaphore) put(n int) {
	if n > 0 {
		s.some <- n
	} else {
		s.none <- struct{}{}
	}
}

func (s *Semaphore) P() { s.put(<-s.some - 1) }

func (s *Semaphore) V() {
	select {
	case n := <-s.some:
		s.put(n + 1)
	case <-s.none:
		s.put(1)
	}
}

func (s *Semaphore) TryP(d time.Duration) bool {
	select {
	case n := <-s.some:
		s.put(n - 1)
		return true
	default:
		return false
	}
}
