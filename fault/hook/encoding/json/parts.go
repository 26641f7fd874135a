package json

import (
	"encoding"
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"time"
	"unsafe"
)

// mostParts bounds the walk, also of a value that contains itself.
const mostParts = 2000

// part is memory that encoding a value reads.
type part struct {
	at   unsafe.Pointer
	size uintptr
}

type walk struct {
	parts  []part
	visits int
}

// parts lists that memory, as far as the first value with a method that encodes it. That may take a lock.
func parts(v any) []part {
	var w walk
	w.visit(reflect.ValueOf(v))
	return w.parts
}

var methods = []reflect.Type{
	reflect.TypeFor[json.Marshaler](), reflect.TypeFor[json.Unmarshaler](),
	reflect.TypeFor[encoding.TextMarshaler](), reflect.TypeFor[encoding.TextUnmarshaler](),
	reflect.TypeFor[interface{ IsZero() bool }](),
}

// visit reports whether to go on.
func (w *walk) visit(v reflect.Value) bool {
	if w.visits++; !v.IsValid() || w.visits > mostParts {
		return !v.IsValid()
	}
	typ := v.Type()
	isTime := typ == reflect.TypeFor[time.Time]()
	if !isTime && slices.ContainsFunc(methods, reflect.PointerTo(typ).Implements) {
		return false
	}
	if v.CanAddr() && (isTime || v.Kind() != reflect.Struct && v.Kind() != reflect.Array) {
		w.parts = append(w.parts, part{v.Addr().UnsafePointer(), typ.Size()})
	}
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		return w.visit(v.Elem())
	case reflect.Map:
		// A map is one location, which begins with its length. Its values come in no fixed order.
		if !v.IsNil() {
			w.parts = append(w.parts, part{v.UnsafePointer(), 1})
		}
		return typ.Elem().Kind() <= reflect.Complex128 || typ.Elem() == reflect.TypeFor[string]()
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			if !w.visit(v.Index(i)) {
				return false
			}
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			// What is embedded may be hidden by another field of the same name.
			name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			if field.IsExported() && name != "-" && (!field.Anonymous || name != "") && !w.visit(value) {
				return false
			}
		}
	default:
	}
	return true
}
