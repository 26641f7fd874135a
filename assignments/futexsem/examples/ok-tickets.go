// want: full

//go:build ignore

// Odd but legal: each P draws a ticket, and V wakes everyone to see whose turn it is.
package futexsem

import (
	"math"
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Semaphore struct {
	drawn, granted atomic.Uint32
}

func New(n int) *Semaphore {
	s := &Semaphore{}
	s.granted.Store(uint32(n))
	return s
}

func (s *Semaphore) P() {
	ticket := s.drawn.Add(1)
	for {
		granted := s.granted.Load()
		if int32(granted-ticket) >= 0 {
			return
		}
		machine.FutexWait(&s.granted, granted)
	}
}

func (s *Semaphore) V() {
	if granted := s.granted.Add(1); int32(s.drawn.Load()-granted) >= 0 {
		machine.FutexWake(&s.granted, math.MaxInt32)
	}
}
