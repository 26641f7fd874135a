package model

// store hands out values that last for one run. Under the scheduler one run follows another,
// so each gets the memory of the last.
type store[T any] struct {
	pages [][]T
	used  int
}

const (
	pageSize = 16
	// keptPages bounds a store. What a long run needs besides is garbage as soon as it is done with it.
	keptPages = 64
)

// next returns a value as the last run left it.
func (s *store[T]) next() *T {
	if s.used == keptPages*pageSize {
		return new(T)
	}
	if s.used == len(s.pages)*pageSize {
		s.pages = append(s.pages, make([]T, pageSize))
	}
	s.used++
	return &s.pages[(s.used-1)/pageSize][(s.used-1)%pageSize]
}

func (s *store[T]) reset() { s.used = 0 }

// stores are the memory of a run.
type stores struct {
	calls     store[Call]
	items     store[item]
	workers   store[worker]
	instances [2]instance
}

func (s *stores) reset() {
	s.calls.reset()
	s.items.reset()
	s.workers.reset()
}

// emptied returns a list with no elements, which keeps its memory unless that is much.
func emptied[T any](list []T) []T {
	if cap(list) > pageSize*keptPages {
		return nil
	}
	return list[:0]
}
