package hook

import (
	"reflect"

	"github.com/synclab-kit/synclab/stress"
)

// copied remembers copiedBy's answers, by pointer type and method. Only one thread runs at a time.
var copied = map[[2]reflect.Type]uintptr{}

// Copied is Receiver for any type that declares the one method of the interface M on its value.
func Copied[M, I any](v I, site int) I {
	p := reflect.ValueOf(v)
	if p.Kind() != reflect.Pointer {
		return v
	}
	key := [2]reflect.Type{p.Type(), reflect.TypeFor[M]()}
	size, known := copied[key]
	if !known {
		size = copiedBy(key[0].Elem(), key[1])
		copied[key] = size
	}
	if size > 0 {
		stress.Current().Read(p.UnsafePointer(), size, site)
	}
	return v
}

// copiedBy returns how much of a value the method copies. If that may be promoted from a field, it says none.
func copiedBy(value, method reflect.Type) uintptr {
	if !value.Implements(method) {
		return 0
	}
	if value.Kind() == reflect.Struct {
		for field := range value.Fields() {
			if field.Anonymous && field.Type.Implements(method) {
				return 0
			}
		}
	}
	return value.Size()
}
