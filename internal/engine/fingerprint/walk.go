package fingerprint

import (
	"reflect"
	"unsafe"
)

// A state with more objects or bytes than these is not worth comparing.
const (
	mostObjects = 400
	mostBytes   = 1 << 20
)

// Walk is the fingerprint of all that can be reached from what it is shown.
type Walk struct {
	Sum
	// Opaque says that some part cannot be seen into, such as a closure. The sum then means nothing.
	Opaque bool
	// Work is about how many steps of the scheduler would have taken as long.
	Work int

	objects []object
	maps    []reflect.Value
	moments []int
	later   []func()
}

// object is a stretch of memory that has been met.
type object struct {
	start unsafe.Pointer
	size  uintptr
}

// Reset empties w.
func (w *Walk) Reset() {
	*w = Walk{objects: w.objects[:0], maps: w.maps[:0], moments: w.moments[:0], later: w.later[:0]}
}

// Pointer shows which object p points to and, if that is new, what it holds.
func Pointer[T any](w *Walk, p *T) { w.array(unsafe.Pointer(p), layoutOf(reflect.TypeFor[T]()), 1) }

// Value shows what *p holds, as if it were a copy.
func Value[T any](w *Walk, p *T) { w.value(unsafe.Pointer(p), layoutOf(reflect.TypeFor[T]())) }

// Meet shows which object is at p, and reports whether it has memory that has not been met.
// Objects may overlap, as slices of one array do, so the overlaps are part of the state.
func (w *Walk) Meet(p unsafe.Pointer, size uintptr) (unseen bool) {
	if p == nil || size == 0 {
		w.Bools(p == nil)
		return false
	}
	w.Work += 1 + len(w.objects)/32
	start := uintptr(p)
	for i, o := range w.objects {
		if from := uintptr(o.start); start < from+o.size && from < start+size {
			w.Ints(2+i, int(start-from))
			if from <= start && start+size <= from+o.size {
				return false
			}
		}
	}
	if len(w.objects) == mostObjects || size > mostBytes {
		w.Opaque = true
		return false
	}
	w.objects = append(w.objects, object{p, size})
	w.Ints(-len(w.objects))
	return true
}

// Name returns what stands for an address in the fingerprint, if it is in an object that has been met.
func (w *Walk) Name(address uintptr) (name uint64, met bool) {
	for i, o := range w.objects {
		if offset := address - uintptr(o.start); offset < o.size {
			return uint64(i+1)<<32 | uint64(offset), true
		}
	}
	return 0, false
}

// Moment shows a point in time by its order among those shown before. 0 stands for never.
func (w *Walk) Moment(at int) {
	before, same := 0, 0
	for _, other := range w.moments {
		if other < at {
			before++
		} else if other == at {
			same++
		}
	}
	w.Ints(min(at, 1), before, same)
	w.moments = append(w.moments, at)
}

// Set shows n things whose order does not matter.
func (w *Walk) Set(n int, show func(i int)) {
	outer, moments := w.Sum, len(w.moments)
	var all Sum
	for i := range n {
		w.Sum = Sum{}
		show(i)
		all.Include(w.Sum)
		w.moments = w.moments[:moments]
	}
	w.Sum = outer
	w.Join(all)
}

// Later puts off showing something until Resume, so that it has no say in how objects are numbered.
func (w *Walk) Later(show func()) { w.later = append(w.later, show) }

// Resume shows what has been put off.
func (w *Walk) Resume() {
	for i := 0; i < len(w.later); i++ {
		w.later[i]()
	}
	w.later = w.later[:0]
}

func (w *Walk) array(p unsafe.Pointer, elem *layout, n int) {
	if w.Meet(p, uintptr(n)*elem.size) {
		w.values(p, elem, n)
	}
}

func (w *Walk) values(p unsafe.Pointer, elem *layout, n int) {
	if w.Work += n * int(elem.size) / 128; elem.dense() {
		w.bytes(p, uintptr(n)*elem.size)
		return
	}
	for i := 0; i < n && elem.size > 0 && !w.Opaque; i++ {
		w.value(unsafe.Add(p, uintptr(i)*elem.size), elem)
	}
}

func (w *Walk) value(p unsafe.Pointer, l *layout) {
	for _, s := range l.numbers {
		w.bytes(unsafe.Add(p, s.offset), s.size)
	}
	for i := range l.refs {
		w.follow(unsafe.Add(p, l.refs[i].offset), &l.refs[i])
	}
}

// ShowChannel shows what is in a channel, which only the channels' stand-in knows.
var ShowChannel = func(w *Walk, _ reflect.Value) { w.Opaque = true }

// sliceHeader is how Go lays out a slice.
type sliceHeader struct {
	start         unsafe.Pointer
	length, total int
}

func (w *Walk) follow(p unsafe.Pointer, r *ref) {
	switch r.kind {
	case reflect.Invalid:
		shower, _ := reflect.NewAt(r.typ, p).Interface().(Shower)
		shower.Show(w)
	case reflect.Array:
		w.values(p, r.elem, r.typ.Len())
	case reflect.Pointer:
		w.array(*(*unsafe.Pointer)(p), r.elem, 1)
	case reflect.Slice:
		// What lies past the length can be sliced back in.
		s := (*sliceHeader)(p)
		w.Ints(s.length, s.total)
		w.array(s.start, r.elem, s.total)
	case reflect.String:
		w.Text(*(*string)(p))
	case reflect.Interface:
		w.boxed(reflect.NewAt(r.typ, p).Elem().Elem())
	case reflect.Map:
		if w.Meet(*(*unsafe.Pointer)(p), 1) {
			w.maps = append(w.maps, reflect.NewAt(r.typ, p).Elem())
		}
	case reflect.Chan:
		if w.Meet(*(*unsafe.Pointer)(p), 1) {
			ShowChannel(w, reflect.NewAt(r.typ, p).Elem())
		}
	default:
		w.Opaque = w.Opaque || *(*unsafe.Pointer)(p) != nil
	}
}

// boxed shows a value that has no address of its own, with its type.
func (w *Walk) boxed(v reflect.Value) {
	if !v.IsValid() {
		w.Add(0)
		return
	}
	l := layoutOf(v.Type())
	if w.Ints(l.id); v.Kind() == reflect.Pointer {
		w.array(v.UnsafePointer(), l.refs[0].elem, 1)
		return
	}
	copied := reflect.New(l.typ)
	copied.Elem().Set(v)
	w.Work++
	w.value(copied.UnsafePointer(), l)
}
