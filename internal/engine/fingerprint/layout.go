package fingerprint

import "reflect"

// Shower is a type of the kit's that knows better than its bytes what its state is.
type Shower interface{ Show(w *Walk) }

// layout says where a type has its numbers and its references. Padding is in neither.
type layout struct {
	typ     reflect.Type
	id      int
	size    uintptr
	numbers []span
	refs    []ref
}

type span struct{ offset, size uintptr }

type ref struct {
	offset uintptr
	kind   reflect.Kind // Invalid for a Shower
	typ    reflect.Type
	elem   *layout
}

var layouts = map[reflect.Type]*layout{}

func layoutOf(t reflect.Type) *layout {
	l := layouts[t]
	if l == nil {
		l = &layout{typ: t, id: len(layouts) + 1, size: t.Size()}
		layouts[t] = l
		l.add(t, 0)
	}
	return l
}

func (l *layout) add(t reflect.Type, offset uintptr) {
	if reflect.PointerTo(t).Implements(reflect.TypeFor[Shower]()) {
		l.refs = append(l.refs, ref{offset: offset, typ: t})
		return
	}
	switch kind := t.Kind(); kind {
	case reflect.Struct:
		for i := range t.NumField() {
			f := t.Field(i)
			l.add(f.Type, offset+f.Offset)
		}
	case reflect.Array, reflect.Pointer, reflect.Slice:
		l.refs = append(l.refs, ref{offset, kind, t, layoutOf(t.Elem())})
	case reflect.String, reflect.Map, reflect.Interface, reflect.Func, reflect.Chan, reflect.UnsafePointer:
		l.refs = append(l.refs, ref{offset: offset, kind: kind, typ: t})
	default:
		if n := len(l.numbers) - 1; n >= 0 && l.numbers[n].offset+l.numbers[n].size == offset {
			l.numbers[n].size += t.Size()
		} else {
			l.numbers = append(l.numbers, span{offset, t.Size()})
		}
	}
}

// dense reports whether every byte of the type is part of a number.
func (l *layout) dense() bool {
	return len(l.refs) == 0 && len(l.numbers) == 1 && l.numbers[0].size == l.size
}
