package fingerprint

import (
	"reflect"
	"unsafe"
)

// A trail with more references or a larger value than these is not worth comparing.
const (
	mostKept  = 200
	mostValue = 4096
)

// Trail stands in for the stack of a thread, which cannot be read. Code is deterministic, so
// where it is and what its variables hold follow from all that it has seen and made. Numbers are
// summed at once. References are kept, since what they lead to may change.
type Trail struct {
	Sum
	// Hidden says that the thread has seen something that is not on the trail.
	Hidden bool
	kept   []kept
}

// kept is n values at an address. If copied, they are the trail's own, and the address means nothing.
type kept struct {
	at     unsafe.Pointer
	layout *layout
	n      int
	copied bool
}

// Record puts a value on a trail.
func Record[T any](t *Trail, v T) {
	l, p := layoutOf(reflect.TypeFor[T]()), unsafe.Pointer(&v)
	switch {
	case l.size > mostValue || len(t.kept) == mostKept:
		t.Hidden = true
	case len(l.refs) == 0:
		for _, s := range l.numbers {
			t.bytes(unsafe.Add(p, s.offset), s.size)
		}
	case l.typ.Kind() == reflect.Pointer:
		t.keep(kept{at: *(*unsafe.Pointer)(p), layout: l.refs[0].elem, n: 1})
	case l.typ.Kind() == reflect.Slice:
		s := (*sliceHeader)(p)
		t.Ints(s.length, s.total)
		t.keep(kept{at: s.start, layout: l.refs[0].elem, n: s.total})
	default:
		copied := new(T)
		*copied = v
		t.keep(kept{at: unsafe.Pointer(copied), layout: l, n: 1, copied: true})
	}
}

func (t *Trail) keep(k kept) {
	if t.Bools(k.at == nil); k.at != nil {
		t.kept = append(t.kept, k)
	}
}

// Mark is a place on a trail.
type Mark struct {
	sum    Sum
	hidden bool
	kept   int
}

// Mark returns the end of the trail.
func (t *Trail) Mark() Mark { return Mark{t.Sum, t.Hidden, len(t.kept)} }

// Cut drops all that came after a mark. The zero Mark is the start.
func (t *Trail) Cut(m Mark) { t.Sum, t.Hidden, t.kept = m.sum, m.hidden, t.kept[:m.kept] }

// Copy makes t the same as another trail.
func (t *Trail) Copy(from *Trail) {
	t.Sum, t.Hidden, t.kept = from.Sum, from.Hidden, append(t.kept[:0], from.kept...)
}

// Trail shows a trail.
func (w *Walk) Trail(t *Trail) {
	w.Join(t.Sum)
	w.Opaque = w.Opaque || t.Hidden
	for _, k := range t.kept {
		if k.copied {
			w.value(k.at, k.layout)
		} else {
			w.array(k.at, k.layout, k.n)
		}
	}
}
