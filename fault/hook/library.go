package hook

import (
	"bufio"
	"bytes"
	"container/list"
	"container/ring"
	"reflect"
	"strings"
	"unsafe"

	"github.com/synclab-kit/synclab/stress"
)

// A field is a private field of a library type, which that library's methods read and
// write out of the rewriter's sight. Its first byte stands for it.
type field[T any] uintptr

// fieldOf falls back on the start of T, should a release of Go rename the field.
func fieldOf[T any](name string) field[T] {
	f, _ := reflect.TypeFor[T]().FieldByName(name)
	return field[T](f.Offset)
}

func (f field[T]) read(p *T, site int) {
	if p != nil {
		stress.Current().Read(unsafe.Add(unsafe.Pointer(p), f), 1, site)
	}
}

func (f field[T]) write(p *T, site int) {
	if p != nil {
		stress.Current().Write(unsafe.Add(unsafe.Pointer(p), f), 1, site)
	}
}

var (
	listLength, listRoot     = fieldOf[list.List]("len"), fieldOf[list.List]("root")
	elementNext, elementPrev = fieldOf[list.Element]("next"), fieldOf[list.Element]("prev")
	ringNext, ringPrev       = fieldOf[ring.Ring]("next"), fieldOf[ring.Ring]("prev")
)

// List reports what a method is about to do to l.
func List(l *list.List, method string, site int) *list.List {
	switch {
	case l == nil:
	case method == "Len":
		listLength.read(l, site)
	case method == "Front" || method == "Back":
		listLength.read(l, site)
		listRoot.read(l, site)
	case strings.HasPrefix(method, "Move"):
		listRoot.write(l, site)
	default:
		listLength.write(l, site)
		listRoot.write(l, site)
		if strings.HasPrefix(method, "PushBack") {
			elementNext.write(l.Back(), site)
		} else if strings.HasPrefix(method, "PushFront") {
			elementPrev.write(l.Front(), site)
		}
	}
	return l
}

// Relink reports that a method of its list is about to change the links around e.
func Relink(e *list.Element, site int) *list.Element {
	if e != nil {
		elementNext.write(e, site)
		elementPrev.write(e, site)
		elementNext.write(e.Prev(), site)
		elementPrev.write(e.Next(), site)
	}
	return e
}

// Element reports what a method is about to read of e.
func Element(e *list.Element, method string, site int) *list.Element {
	if method == "Next" {
		elementNext.read(e, site)
	} else {
		elementPrev.read(e, site)
	}
	return e
}

// Ring reports what a method is about to do to the links of r.
func Ring(r *ring.Ring, method string, site int) *ring.Ring {
	switch method {
	case "Link", "Unlink":
		ringNext.write(r, site)
		if r != nil {
			ringPrev.write(r.Next(), site)
		}
	case "Prev":
		ringPrev.read(r, site)
	default:
		ringNext.read(r, site)
	}
	return r
}

// Writer reports that w is about to be written to, if it is a buffer of the library's.
func Writer[W any](w W, site int) W {
	switch buffer := any(w).(type) {
	case *bytes.Buffer:
		Write(buffer, site)
	case *bufio.Writer:
		Write(buffer, site)
	case *strings.Builder:
		Write(buffer, site)
	}
	return w
}

// ReadValue reports that what v stands for is about to be read.
func ReadValue(v reflect.Value, site int) reflect.Value {
	if v.CanAddr() {
		stress.Current().Read(v.Addr().UnsafePointer(), v.Type().Size(), site)
	}
	return v
}

// WriteValue is ReadValue for a write.
func WriteValue(v reflect.Value, site int) reflect.Value {
	if v.CanSet() {
		stress.Current().Write(v.Addr().UnsafePointer(), v.Type().Size(), site)
	}
	return v
}
