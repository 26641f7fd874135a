package fingerprint

import (
	"cmp"
	"reflect"
	"slices"
)

// Rank tells the values of a struct whose first field it is apart in the same way in every run, so
// that a map whose keys point to them has an order. It is no part of a state.
type Rank int

// Show shows nothing.
func (*Rank) Show(*Walk) {}

// Finish shows the entries of the maps that have been met. They come late because a key that
// points to an object has its place by that object's number.
func (w *Walk) Finish() {
	type entry struct {
		rank       Sum
		key, value reflect.Value
	}
	for i := 0; i < len(w.maps) && !w.Opaque; i++ {
		m := w.maps[i]
		if w.Opaque = m.Len() > mostObjects; w.Opaque {
			return
		}
		entries := make([]entry, 0, m.Len())
		for it := m.MapRange(); it.Next(); {
			e := entry{key: it.Key(), value: it.Value()}
			w.rank(&e.rank, e.key)
			entries = append(entries, e)
		}
		slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.rank[0], b.rank[0]) })
		// Go's own order differs from run to run, so it must not break a tie.
		for j := 1; j < len(entries); j++ {
			if w.Opaque = entries[j].rank == entries[j-1].rank; w.Opaque {
				return
			}
		}
		w.Ints(len(entries))
		w.Work += 2 + 2*len(entries)
		for _, e := range entries {
			w.boxed(e.key)
			w.boxed(e.value)
		}
	}
	w.maps = w.maps[:0]
}

// rank sums up as much of a key as can be seen without meeting a new object.
func (w *Walk) rank(s *Sum, key reflect.Value) {
	switch kind := key.Kind(); {
	case key.CanInt():
		s.Add(uint64(key.Int()))
	case key.CanUint():
		s.Add(key.Uint())
	case kind == reflect.Bool:
		s.Bools(key.Bool())
	case kind == reflect.String:
		s.Text(key.String())
	case kind == reflect.Interface:
		w.rank(s, key.Elem())
	case kind == reflect.Struct:
		for i := range key.NumField() {
			w.rank(s, key.Field(i))
		}
	case kind == reflect.Array:
		for i := range key.Len() {
			w.rank(s, key.Index(i))
		}
	case kind == reflect.Pointer && !key.IsNil():
		if name, met := w.Name(key.Pointer()); met {
			s.Add(name)
		} else if v := key.Elem(); v.Kind() == reflect.Struct && v.NumField() > 0 && v.Field(0).Type() == reflect.TypeFor[Rank]() {
			s.Add(uint64(v.Field(0).Int()))
		}
	}
}
