package slices

import (
	"cmp"
	"slices"
	"sort"

	"github.com/synclab-kit/synclab/fault/hook"
)

// sorter reports each comparison and swap. Packages sort and slices are generated
// from one algorithm, so both make the same ones.
type sorter[E any] struct {
	s       []E
	compare func(a, b E) int
	site    int
}

// Sorter returns s as a sort.Interface that reports what is done to it.
func Sorter[E any](s []E, compare func(a, b E) int) sort.Interface {
	return sorter[E]{s, compare, here()}
}

func (x sorter[E]) Len() int { return len(x.s) }

func (x sorter[E]) Less(i, j int) bool {
	return x.compare(hook.Load(&x.s[i], x.site), hook.Load(&x.s[j], x.site)) < 0
}

func (x sorter[E]) Swap(i, j int) {
	a, b := hook.Write(&x.s[i], x.site), hook.Write(&x.s[j], x.site)
	*a, *b = *b, *a
}

// Sort is slices.Sort.
func Sort[S ~[]E, E cmp.Ordered](s S) { SortFunc(s, cmp.Compare[E]) }

// SortFunc is slices.SortFunc.
func SortFunc[S ~[]E, E any](s S, compare func(a, b E) int) { sort.Sort(Sorter(s, compare)) }

// SortStableFunc is slices.SortStableFunc.
func SortStableFunc[S ~[]E, E any](s S, compare func(a, b E) int) { sort.Stable(Sorter(s, compare)) }

// Reverse is slices.Reverse, which leaves a middle element alone.
func Reverse[S ~[]E, E any](s S) {
	site, half := here(), len(s)/2
	hook.WriteAll(s[:half], site)
	hook.WriteAll(s[len(s)-half:], site)
	slices.Reverse(s)
}

// DeleteFunc is slices.DeleteFunc.
func DeleteFunc[S ~[]E, E any](s S, del func(E) bool) S {
	site := here()
	return filter(s, 0, site, func(i int) bool { return del(hook.Load(&s[i], site)) })
}

// Compact is slices.Compact.
func Compact[S ~[]E, E comparable](s S) S {
	return CompactFunc(s, func(a, b E) bool { return a == b })
}

// CompactFunc is slices.CompactFunc.
func CompactFunc[S ~[]E, E any](s S, equal func(E, E) bool) S {
	site := here()
	return filter(s, min(1, len(s)), site, func(i int) bool { return equal(hook.Load(&s[i], site), hook.Load(&s[i-1], site)) })
}

// filter removes the elements from start on that drop picks. It writes none before the first of them.
func filter[S ~[]E, E any](s S, start, site int, drop func(i int) bool) S {
	kept := start
	for i := start; i < len(s); i++ {
		if drop(i) {
			continue
		}
		if kept < i {
			*hook.Write(&s[kept], site) = s[i]
		}
		kept++
	}
	clear(hook.WriteAll(s[kept:], site))
	return s[:kept]
}

// Repeat is slices.Repeat.
func Repeat[S ~[]E, E any](s S, count int) S {
	if count > 0 {
		hook.ReadAll(s, here())
	}
	return slices.Repeat(s, count)
}
