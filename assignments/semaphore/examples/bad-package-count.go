// want: invariant deadlock
// loses: no-data-race two-instances

//go:build ignore

// The count is a package variable, which all semaphores share.
package semaphore

import "sync"

var (
	mu      sync.Mutex
	permits int
)

type Semaphore struct {
	positive sync.Cond
}

func New(n int) *Semaphore {
	s := &Semaphore{}
	permits = n
	s.positive.L = &mu
	return s
}

func (s *Semaphore) P() {
	mu.Lock()
	defer mu.Unlock()
	for permits == 0 {
		s.positive.Wait()
	}
	permits--
}

func (s *Semaphore) V() {
	mu.Lock()
	defer mu.Unlock()
	permits++
	s.positive.Signal()
}
