package fmt

import (
	"fmt"
	"reflect"
	"time"
)

// quietTypes remembers isQuiet's answers. Only one thread runs at a time.
var quietTypes = map[reflect.Type]bool{}

// quiet reports whether formatting args can call no method of the code under test, so
// that nothing is lost by not formatting them.
func quiet(args []any) bool {
	for _, arg := range args {
		typ := reflect.TypeOf(arg)
		if typ == nil {
			continue
		}
		ok, known := quietTypes[typ]
		if !known {
			ok = isQuiet(typ, map[reflect.Type]bool{})
			quietTypes[typ] = ok
		}
		if !ok {
			return false
		}
	}
	return true
}

func isQuiet(typ reflect.Type, seen map[reflect.Type]bool) bool {
	if seen[typ] || typ == reflect.TypeFor[time.Time]() || typ == reflect.TypeFor[time.Duration]() {
		return true
	}
	seen[typ] = true
	for _, printer := range printers {
		if typ.Implements(printer) {
			return false
		}
	}
	switch typ.Kind() {
	case reflect.Interface:
		return false
	case reflect.Map:
		return isQuiet(typ.Key(), seen) && isQuiet(typ.Elem(), seen)
	case reflect.Pointer, reflect.Slice, reflect.Array:
		return isQuiet(typ.Elem(), seen)
	case reflect.Struct:
		for field := range typ.Fields() {
			// fmt calls no method of an unexported field, but for those that one promotes.
			if (field.IsExported() || field.Anonymous) && !isQuiet(field.Type, seen) {
				return false
			}
		}
	default:
	}
	return true
}

var printers = []reflect.Type{
	reflect.TypeFor[error](), reflect.TypeFor[fmt.Stringer](), reflect.TypeFor[fmt.GoStringer](), reflect.TypeFor[fmt.Formatter](),
}
