package stress

import (
	"container/list"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unsafe"
)

// mostElements of a slice, map or struct are shown.
const mostElements = 8

// Describe words a value briefly. It never calls code under test, and shows no address.
func (t *Thread) Describe(v any) string {
	return newWording().value(reflect.ValueOf(v), 1)
}

// word words a value for an event.
func (trace *recorder) word(v reflect.Value) string {
	if trace.portrait != nil {
		return trace.portrait.value(v, 1)
	}
	if text, ok := scalar(v); ok {
		return text
	}
	switch v.Kind() {
	case reflect.Pointer, reflect.Chan:
		return "#" + strconv.Itoa(int(trace.number(v.UnsafePointer())))
	case reflect.Slice, reflect.Map:
		return "a " + v.Kind().String() + " of " + strconv.Itoa(v.Len())
	default:
		return "{...}"
	}
}

func scalar(v reflect.Value) (text string, ok bool) {
	switch {
	case !v.IsValid():
		return "nil", true
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10), true
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10), true
	case v.CanFloat():
		return strconv.FormatFloat(v.Float(), 'g', 4, 64), true
	}
	switch v.Kind() {
	case reflect.Bool:
		return strconv.FormatBool(v.Bool()), true
	case reflect.String:
		return strconv.Quote(clip(v.String())), true
	case reflect.Pointer, reflect.UnsafePointer, reflect.Chan, reflect.Func, reflect.Interface:
		return "nil", v.IsNil()
	default:
		return "", false
	}
}

// wording words values in full.
type wording struct{ identify func(unsafe.Pointer) int32 }

// newWording numbers pointers in the order that it meets them.
func newWording() *wording {
	return &wording{new(recorder).number}
}

// value follows pointers while depth is above 1, and opens what lies inside another value while it is above -1.
func (w *wording) value(v reflect.Value, depth int) string {
	if text, ok := scalar(v); ok {
		return text
	}
	switch v.Kind() {
	case reflect.Interface:
		return w.value(v.Elem(), depth)
	case reflect.Pointer:
		return w.pointer(v, depth)
	case reflect.Chan, reflect.UnsafePointer:
		return w.number(v.UnsafePointer())
	case reflect.Slice, reflect.Array:
		return w.list("[", v.Len(), " ", "]", depth, func(i int) string { return w.value(v.Index(i), depth-1) })
	case reflect.Map:
		return w.entries(v)
	case reflect.Struct:
		return w.fields(v, depth)
	default:
		return "a " + v.Kind().String()
	}
}

func (w *wording) number(p unsafe.Pointer) string { return "#" + strconv.Itoa(int(w.identify(p))) }

func (w *wording) pointer(v reflect.Value, depth int) string {
	target := v.Elem()
	if target.Type() == reflect.TypeFor[Thread]() {
		return (*Thread)(v.UnsafePointer()).Name()
	}
	if thread, ok := tagged(target, "thread"); ok {
		return w.value(thread, depth)
	}
	if target.Type().Size() == 0 {
		return "&{}" // whether two of these are equal is the compiler's choice
	}
	if depth > 1 && target.Kind() == reflect.Struct && !isPrimitive(target.Type()) {
		return w.number(v.UnsafePointer()) + w.fields(target, depth)
	}
	return w.number(v.UnsafePointer())
}

func (w *wording) list(open string, n int, between, end string, depth int, element func(int) string) string {
	if depth < 0 && n > 0 {
		return open + "..." + end
	}
	var texts []string
	for i := range min(n, mostElements) {
		texts = append(texts, element(i))
	}
	if n > mostElements {
		texts = append(texts, "... "+strconv.Itoa(n)+" in all")
	}
	return open + strings.Join(texts, between) + end
}

func (w *wording) fields(v reflect.Value, depth int) string {
	if value, ok := tagged(v, "value"); ok {
		return w.value(value, depth)
	}
	switch t := v.Type(); {
	case t == reflect.TypeFor[list.List]():
		return "a list of " + w.value(v.FieldByName("len"), 0)
	case isPrimitive(t), t.PkgPath() == "time":
		return "{...}"
	}
	return w.list("{", v.NumField(), ", ", "}", depth, func(i int) string {
		return v.Type().Field(i).Name + ": " + w.value(v.Field(i), depth-1)
	})
}

// entries shows a map of plain values. Others would number their pointers in no fixed order.
func (w *wording) entries(v reflect.Value) string {
	count := "a map of " + strconv.Itoa(v.Len())
	if v.Len() > mostElements {
		return count
	}
	var texts []string
	for entry := v.MapRange(); entry.Next(); {
		key, plainKey := scalar(entry.Key())
		value, plainValue := scalar(entry.Value())
		if !plainKey || !plainValue {
			return count
		}
		texts = append(texts, key+":"+value)
	}
	slices.Sort(texts)
	return "map[" + strings.Join(texts, " ") + "]"
}

// isPrimitive reports whether t is a stand-in, whose fields are none of the reader's business.
func isPrimitive(t reflect.Type) bool {
	return strings.HasPrefix(t.PkgPath(), kit+"fault/standin/") || t.PkgPath() == kit+"spec/scene"
}

// tagged returns the field of a primitive that has the tag `trace:"role"`. A tag, unlike a
// method, adds nothing to the types that embed the primitive.
func tagged(v reflect.Value, role string) (reflect.Value, bool) {
	if v.Kind() == reflect.Struct && isPrimitive(v.Type()) {
		for i := range v.NumField() {
			if v.Type().Field(i).Tag.Get("trace") == role {
				return v.Field(i), true
			}
		}
	}
	return reflect.Value{}, false
}
