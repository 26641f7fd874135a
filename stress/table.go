package stress

import "unsafe"

func pointerTo[T any](p *T) unsafe.Pointer { return unsafe.Pointer(p) }

// table maps addresses to values, and empties in time proportional to its use.
// It keeps each object alive, so that no address means two things in a schedule.
type table[V any] struct {
	entries []entry[V]
	used    []uint32
}

type entry[V any] struct {
	key   uintptr
	alive unsafe.Pointer
	value V
}

// at returns the value for key, which lies in the object that p points into.
// The result is valid until the next call.
func (t *table[V]) at(key uintptr, p unsafe.Pointer) *V {
	if 2*len(t.used) >= len(t.entries) {
		t.grow()
	}
	mask := uint32(len(t.entries) - 1)
	for i := uint32(uint64(key)*0x9e3779b97f4a7c15>>32) & mask; ; i = (i + 1) & mask {
		e := &t.entries[i]
		if e.key == key {
			return &e.value
		}
		if e.key == 0 {
			e.key, e.alive = key, p
			t.used = append(t.used, i)
			return &e.value
		}
	}
}

func (t *table[V]) grow() {
	old := *t
	*t = table[V]{entries: make([]entry[V], max(256, 2*len(old.entries)))}
	for _, i := range old.used {
		e := old.entries[i]
		*t.at(e.key, e.alive) = e.value
	}
}

func (t *table[V]) reset() {
	for _, i := range t.used {
		t.entries[i] = entry[V]{}
	}
	t.used = t.used[:0]
}
