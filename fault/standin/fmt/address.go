package fmt

import (
	"reflect"
	"strconv"
	"strings"
	"unsafe"

	"github.com/synclab-kit/synclab/stress"
)

// inert reports whether formatting args can neither call a method nor show an address.
func inert(args []any) bool {
	for _, arg := range args {
		if arg == nil {
			continue
		}
		typ := reflect.TypeOf(arg)
		if k := typ.Kind(); k > reflect.Complex128 && k != reflect.String || typ.NumMethod() > 0 {
			return false
		}
	}
	return true
}

const (
	firstAlias = 0xa0000010
	// maxDepth ends the search for addresses in a value that contains itself.
	maxDepth = 12
)

// aliases keeps each object alive, so that its address is never reused.
var aliases stress.Local[map[unsafe.Pointer]uint64]

// disguise replaces the addresses that args put into text. The aliases are
// handed out in order of appearance in the text.
func disguise(t *stress.Thread, text string, args []any, charge func(steps int)) string {
	found := spellings{}
	for _, arg := range args {
		found.collect(charge, reflect.ValueOf(arg), 0)
	}
	if !found.within(text) {
		return text
	}
	known := aliases.Get(t)
	if *known == nil {
		*known = map[unsafe.Pointer]uint64{}
	}
	var out strings.Builder
	for i := 0; i < len(text); {
		s, length := found.at(text[i:])
		if length == 0 {
			out.WriteByte(text[i])
			i++
			continue
		}
		if (*known)[s.address] == 0 {
			(*known)[s.address] = firstAlias + 16*uint64(len(*known))
		}
		out.WriteString(s.prefix + strconv.FormatUint((*known)[s.address], s.base))
		i += length
	}
	return out.String()
}

// spellings has each way that fmt may have written an address.
type spellings map[string]spelling

type spelling struct {
	address unsafe.Pointer
	prefix  string
	base    int
}

// within is a quick test: most text shows none of the few addresses behind it.
func (found spellings) within(text string) bool {
	const few = 16
	if len(found) > few {
		return true
	}
	for s := range found {
		if strings.Contains(text, s) {
			return true
		}
	}
	return false
}

// at returns the longest spelling that text starts with.
func (found spellings) at(text string) (s spelling, length int) {
	const shortest, longest = 6, 20
	if c := text[0]; (c < '0' || c > '9') && (c < 'a' || c > 'f') {
		return s, 0
	}
	for length = min(len(text), longest); length >= shortest; length-- {
		if s, ok := found[text[:length]]; ok {
			return s, length
		}
	}
	return s, 0
}

func (found spellings) add(p unsafe.Pointer) {
	if p == nil {
		return
	}
	n := uint64(uintptr(p))
	found["0x"+strconv.FormatUint(n, 16)] = spelling{p, "0x", 16}
	// Without its prefix, only a long address can be told from an ordinary number.
	if n >= 1<<32 {
		found[strconv.FormatUint(n, 16)] = spelling{p, "", 16}
		found[strconv.FormatUint(n, 10)] = spelling{p, "", 10}
	}
}

// collect visits what fmt does: it follows a pointer only at the top.
func (found spellings) collect(charge func(steps int), v reflect.Value, depth int) {
	if depth > maxDepth {
		return
	}
	switch v.Kind() {
	case reflect.Pointer, reflect.UnsafePointer, reflect.Chan, reflect.Func:
		found.add(v.UnsafePointer())
		if depth == 0 && v.Kind() == reflect.Pointer {
			found.collect(charge, v.Elem(), 1)
		}
	case reflect.Interface:
		found.collect(charge, v.Elem(), depth+1)
	case reflect.Struct:
		for i := range v.NumField() {
			found.collect(charge, v.Field(i), depth+1)
		}
	case reflect.Slice, reflect.Array:
		if depth == 0 && v.Kind() == reflect.Slice {
			found.add(v.UnsafePointer())
		}
		if v.Type().Elem().Kind() > reflect.Complex128 {
			charge(v.Len())
			for i := range v.Len() {
				found.collect(charge, v.Index(i), depth+1)
			}
		}
	case reflect.Map:
		if depth == 0 {
			found.add(v.UnsafePointer())
		}
		charge(v.Len())
		for key, value := range v.Seq2() {
			found.collect(charge, key, depth+1)
			found.collect(charge, value, depth+1)
		}
	default:
	}
}
