// Package stock is imported by the package under test.
package stock

import "sync/atomic"

// Sold is written by another package.
var Sold int

type Shelf struct{ items atomic.Int32 }

func New(items int32) *Shelf {
	s := &Shelf{}
	s.items.Store(items)
	return s
}

// Take checks and then acts, so two callers can take the last item.
func (s *Shelf) Take() bool {
	if s.items.Load() == 0 {
		return false
	}
	s.items.Add(-1)
	return true
}

func Report() int { return Sold }
