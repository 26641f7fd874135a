package hook

import (
	"unsafe"

	"github.com/synclab-kit/synclab/stress"
)

// ReadAll reports that the elements of s are about to be read.
func ReadAll[S ~[]E, E any](s S, site int) S {
	if len(s) > 0 {
		work[E](len(s))
		stress.Current().Read(unsafe.Pointer(&s[0]), uintptr(len(s))*unsafe.Sizeof(s[0]), site)
		sawAll(s)
	}
	return s
}

// WriteAll reports that the elements of s are about to be written, and perhaps read.
func WriteAll[S ~[]E, E any](s S, site int) S {
	sawAll(overwrite(s, site))
	return s
}

func overwrite[E any](s []E, site int) []E {
	if len(s) > 0 {
		work[E](len(s))
		stress.Current().Write(unsafe.Pointer(&s[0]), uintptr(len(s))*unsafe.Sizeof(s[0]), site)
	}
	return s
}

// ReadFirst is ReadAll for at most n elements.
func ReadFirst[S ~[]E, E any](s S, n, site int) S {
	ReadAll(s[:min(n, len(s))], site)
	return s
}

// WriteFirst is WriteAll for the first n elements, if there are as many.
func WriteFirst[S ~[]E, E any](s S, n, site int) S {
	if n <= len(s) {
		WriteAll(s[:n], site)
	}
	return s
}

// Made charges the search for making s.
func Made[S ~[]E, E any](s S) S {
	work[E](cap(s))
	return s
}

// Append reports that n elements are about to be appended to s: either they go into
// its spare room, or it is copied.
func Append[S ~[]E, E any](s S, n, site int) S {
	if n > cap(s)-len(s) {
		work[E](n)
		return ReadAll(s, site)
	}
	overwrite(s[len(s):len(s)+n], site)
	return s
}

// AppendAll is append(s, more...).
func AppendAll[S ~[]E, E any](s S, more []E, site int) S {
	return append(Append(s, len(more), site), ReadAll(more, site)...)
}

// text is what append and copy take bytes from.
type text interface{ ~string | ~[]byte }

// AppendAllText is AppendAll for a source that may be a string.
func AppendAllText[S ~[]byte, T text](s S, more T, site int) S {
	return append(Append(s, len(more), site), more...)
}

// Copy is the builtin copy.
func Copy[E any](to, from []E, site int) int {
	n := min(len(to), len(from))
	return copy(overwrite(to[:n], site), ReadAll(from[:n], site))
}

// CopyText is Copy for a source that may be a string.
func CopyText[T text](to []byte, from T, site int) int {
	return copy(overwrite(to[:min(len(to), len(from))], site), from)
}

// SliceRange is a range loop over a slice.
type SliceRange[E any] struct {
	Key   int
	Value E
	slice []E
	site  int
}

// RangeSlice starts a range loop over s.
func RangeSlice[E any](s []E, site int) *SliceRange[E] {
	return &SliceRange[E]{Key: -1, slice: s, site: site}
}

// Next moves to the next element, and reports whether there is one.
func (r *SliceRange[E]) Next() bool {
	if r.Key++; r.Key >= len(r.slice) {
		return false
	}
	r.Value = Load(&r.slice[r.Key], r.site)
	return true
}

// Declare gives types to loop variables that all iterations share.
func (r *SliceRange[E]) Declare() (self *SliceRange[E], key int, value E) { return r, key, value }
