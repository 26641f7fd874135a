// Package slices replaces the functions of Go's slices that touch only a part of a
// slice, or touch it later, and reports just those accesses.
package slices

import (
	"iter"
	"slices"

	"github.com/synclab-kit/synclab/fault/hook"
	"github.com/synclab-kit/synclab/stress"
)

func here() int { return stress.Current().Site() }

// All is slices.All.
func All[S ~[]E, E any](s S) iter.Seq2[int, E] {
	site := here()
	return func(yield func(int, E) bool) {
		for i := range s {
			if !yield(i, hook.Load(&s[i], site)) {
				return
			}
		}
	}
}

// Backward is slices.Backward.
func Backward[S ~[]E, E any](s S) iter.Seq2[int, E] {
	site := here()
	return func(yield func(int, E) bool) {
		for i := len(s) - 1; i >= 0; i-- {
			if !yield(i, hook.Load(&s[i], site)) {
				return
			}
		}
	}
}

// Values is slices.Values.
func Values[S ~[]E, E any](s S) iter.Seq[E] {
	all := All(s)
	return func(yield func(E) bool) { all(func(_ int, v E) bool { return yield(v) }) }
}

// IndexFunc is slices.IndexFunc.
func IndexFunc[S ~[]E, E any](s S, f func(E) bool) int {
	site := here()
	for i := range s {
		if f(hook.Load(&s[i], site)) {
			return i
		}
	}
	return -1
}

// Index is slices.Index.
func Index[S ~[]E, E comparable](s S, v E) int {
	return IndexFunc(s, func(e E) bool { return e == v })
}

// ContainsFunc is slices.ContainsFunc.
func ContainsFunc[S ~[]E, E any](s S, f func(E) bool) bool { return IndexFunc(s, f) >= 0 }

// Contains is slices.Contains.
func Contains[S ~[]E, E comparable](s S, v E) bool { return Index(s, v) >= 0 }

// Delete is slices.Delete.
func Delete[S ~[]E, E any](s S, i, j int) S {
	replacing(s, i, j, nil)
	return slices.Delete(s, i, j)
}

// Insert is slices.Insert.
func Insert[S ~[]E, E any](s S, i int, v ...E) S {
	replacing(s, i, i, v)
	return slices.Insert(s, i, v...)
}

// Replace is slices.Replace.
func Replace[S ~[]E, E any](s S, i, j int, v ...E) S {
	replacing(s, i, j, v)
	return slices.Replace(s, i, j, v...)
}

// replacing reports that s[i:j] is about to be replaced by v.
func replacing[E any](s []E, i, j int, v []E) {
	if i < 0 || j < i || j > len(s) {
		return // the real function panics
	}
	site := here()
	hook.ReadAll(v, site)
	switch length := len(s) - (j - i) + len(v); {
	case length > cap(s):
		hook.ReadAll(s, site)
	case length == len(s):
		hook.WriteAll(s[i:j], site)
	default:
		hook.WriteAll(s[i:max(length, len(s))], site)
	}
}

// Grow is slices.Grow, which copies the spare room too.
func Grow[S ~[]E, E any](s S, n int) S {
	if n > cap(s)-len(s) {
		hook.ReadAll(s[:cap(s)], here())
	}
	return slices.Grow(s, n)
}
