package store

import (
	_ "embed"
	"flag"
	"sync/atomic"
	"unsafe"

	"example.com/dep"
)

//go:embed motto.txt
var motto string

var (
	visits = dep.NewCounter()
	size   = flag.Int("size", 3, "")
)

// Stock loses updates.
type Stock struct{ n atomic.Int32 }

func (s *Stock) Add()       { s.n.Store(s.n.Load() + 1) }
func (s *Stock) Count() int { return int(s.n.Load()) }

type pair[T any] struct{ a, b T }

func second[T any](p *pair[T]) uintptr { return unsafe.Offsetof(p.b) }
