// want: limit livelock

// A waiter keeps allocating.
package semaphore

type Semaphore struct{ tokens chan int }

var hoard [][]byte

func New(n int) *Semaphore {
	s := &Semaphore{make(chan int, 5000)}
	for range n {
		s.V()
	}
	return s
}

func (s *Semaphore) P() {
	for len(s.tokens) > 1000 {
		hoard = append(hoard, make([]byte, 1<<20))
		for i := 0; i < 1<<20; i += 4096 {
			hoard[len(hoard)-1][i] = 1
		}
	}
	<-s.tokens
}
func (s *Semaphore) V() { s.tokens <- 0 }
