package hook

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"unsafe"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/stress"
)

// ordinals numbers the addresses in map keys as they are first seen. The addresses
// themselves differ from run to run, so they cannot give a range its order.
var ordinals = stress.Local[map[unsafe.Pointer]int]{
	Reset: func(m *map[unsafe.Pointer]int) { clear(*m) },
	Show:  func(*map[unsafe.Pointer]int, *fingerprint.Walk) {}, // a proof tries every order
}

// Key must see every key that may hold a pointer or a channel, as it enters a map.
func Key[K any](key K) K {
	number(reflect.ValueOf(key))
	return key
}

func number(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Chan, reflect.UnsafePointer:
		seen := ordinals.Get(stress.Current())
		if *seen == nil {
			*seen = map[unsafe.Pointer]int{}
		}
		if p := v.UnsafePointer(); p != nil && (*seen)[p] == 0 {
			(*seen)[p] = len(*seen) + 1
		}
	case reflect.Interface:
		number(v.Elem())
	case reflect.Struct:
		for i := range v.NumField() {
			number(v.Field(i))
		}
	case reflect.Array:
		for i := range v.Len() {
			number(v.Index(i))
		}
	}
}

// keyOrder returns an order of keys that is the same in every run.
func keyOrder[K comparable]() func(a, b K) int {
	if compare, ok := any(cmp.Compare[int]).(func(a, b K) int); ok {
		return compare
	}
	if compare, ok := any(cmp.Compare[string]).(func(a, b K) int); ok {
		return compare
	}
	return func(a, b K) int { return compareValues(reflect.ValueOf(a), reflect.ValueOf(b)) }
}

func compareValues(a, b reflect.Value) int {
	switch {
	case a.Kind() != b.Kind() || !a.IsValid():
		return cmp.Compare(a.Kind(), b.Kind())
	case a.Type() != b.Type():
		return cmp.Compare(a.Type().String(), b.Type().String())
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	case a.CanComplex():
		x, y := a.Complex(), b.Complex()
		return cmp.Or(cmp.Compare(real(x), real(y)), cmp.Compare(imag(x), imag(y)))
	}
	switch a.Kind() {
	case reflect.String:
		return cmp.Compare(a.String(), b.String())
	case reflect.Bool:
		return cmp.Compare(rank(a.Bool()), rank(b.Bool()))
	case reflect.Interface:
		return compareValues(a.Elem(), b.Elem())
	case reflect.Struct:
		return compareParts(a.NumField(), a.Field, b.Field)
	case reflect.Array:
		return compareParts(a.Len(), a.Index, b.Index)
	}
	seen := *ordinals.Get(stress.Current())
	return cmp.Compare(seen[a.UnsafePointer()], seen[b.UnsafePointer()])
}

func compareParts(n int, a, b func(int) reflect.Value) int {
	for i := range n {
		if order := compareValues(a(i), b(i)); order != 0 {
			return order
		}
	}
	return 0
}

func rank(b bool) int {
	if b {
		return 1
	}
	return 0
}

// AppendKey appends bytes that are the same for equal keys, and in every run.
func AppendKey(b []byte, v reflect.Value) []byte {
	switch v.Kind() {
	case reflect.Invalid:
	case reflect.Pointer, reflect.Chan, reflect.UnsafePointer:
		number(v)
		b = fmt.Append(b, (*ordinals.Get(stress.Current()))[v.UnsafePointer()])
	case reflect.Interface:
		b = AppendKey(b, v.Elem())
	case reflect.Struct:
		for i := range v.NumField() {
			b = AppendKey(b, v.Field(i))
		}
	case reflect.Array:
		for i := range v.Len() {
			b = AppendKey(b, v.Index(i))
		}
	default:
		if !v.IsZero() { // 0 and -0 are equal
			b = append(b, plain(v)...)
		}
	}
	return append(b, 0)
}

// SortKeys puts keys in an order that is the same in every run.
func SortKeys(keys []reflect.Value) []reflect.Value {
	slices.SortFunc(keys, compareValues)
	return keys
}
