// want: full

// Each call computes for a while, and builds a table first.
package semaphore

import "sync"

var squares = func() (table [1 << 12]int) {
	for i := range table {
		table[i] = i * i
	}
	return table
}()

type Semaphore struct {
	c    sync.Cond
	n, x int
}

func New(n int) *Semaphore { return &Semaphore{c: sync.Cond{L: new(sync.Mutex)}, n: n} }

func (s *Semaphore) P() {
	s.c.L.Lock()
	defer s.c.L.Unlock()
	for i := range 3000 {
		s.x += squares[i]
	}
	for s.n == 0 {
		s.c.Wait()
	}
	s.n--
}

func (s *Semaphore) V() {
	s.c.L.Lock()
	s.n++
	s.c.L.Unlock()
	s.c.Signal()
}
