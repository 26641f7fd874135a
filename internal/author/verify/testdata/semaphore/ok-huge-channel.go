// want: full

// Permits are tokens in a channel with room to spare.
package semaphore

type Semaphore struct{ tokens chan struct{} }

func New(n int) *Semaphore {
	s := &Semaphore{make(chan struct{}, 1<<30)}
	for range n {
		s.V()
	}
	return s
}

func (s *Semaphore) P() { <-s.tokens }
func (s *Semaphore) V() { s.tokens <- struct{}{} }
