package hook

import (
	"slices"
	"unsafe"

	"github.com/synclab-kit/synclab/stress"
)

// A map counts as one location, as it does for Go's race detector.
func mapAddress[M ~map[K]V, K comparable, V any](m M) unsafe.Pointer {
	return *(*unsafe.Pointer)(unsafe.Pointer(&m))
}

// ReadMap reports that m is about to be read.
func ReadMap[M ~map[K]V, K comparable, V any](m M, site int) M {
	stress.Current().Read(mapAddress(m), 1, site)
	sawMap(m)
	return m
}

// WriteMap reports that m is about to be changed.
func WriteMap[M ~map[K]V, K comparable, V any](m M, site int) M {
	stress.Current().Write(mapAddress(m), 1, site)
	sawMap(m)
	return m
}

// MapRange is a range loop over a map. The search picks where in the sorted keys it
// starts, and in which direction it goes. An entry that is deleted before it is
// reached does not appear, and neither does one with a new key.
type MapRange[K comparable, V any] struct {
	Key   K
	Value V
	m     map[K]V
	left  []entry[K, V]
	site  int
}

// entry has the value too, because a key with a NaN in it cannot be looked up.
type entry[K comparable, V any] struct {
	key   K
	value V
}

// RangeMap starts a range loop over m.
func RangeMap[K comparable, V any](m map[K]V, site int) *MapRange[K, V] {
	entries := make([]entry[K, V], 0, len(ReadMap(m, site)))
	for k, v := range m {
		entries = append(entries, entry[K, V]{k, v})
	}
	compare := keyOrder[K]()
	slices.SortFunc(entries, func(a, b entry[K, V]) int { return compare(a.key, b.key) })

	t := stress.Current()
	t.Work(len(entries))
	if len(entries) > 3 {
		t.Unprovable() // it has more orders than these
	}
	if start := t.Choose(len(entries)); start > 0 {
		entries = slices.Concat(entries[start:], entries[:start])
	}
	if len(entries) > 2 && t.Choose(2) == 1 {
		slices.Reverse(entries)
	}
	return &MapRange[K, V]{m: m, left: entries, site: site}
}

// Next moves to the next entry, and reports whether there is one.
func (r *MapRange[K, V]) Next() bool {
	ReadMap(r.m, r.site)
	for len(r.left) > 0 && len(r.m) > 0 {
		e := r.left[0]
		r.left = r.left[1:]
		if v, ok := r.m[e.key]; ok {
			r.Key, r.Value = e.key, v
			return true
		}
		if again := e.key; again != e.key {
			r.Key, r.Value = e.key, e.value
			return true
		}
	}
	return false
}

// Declare gives types to loop variables that all iterations share.
func (r *MapRange[K, V]) Declare() (self *MapRange[K, V], key K, value V) { return r, key, value }
