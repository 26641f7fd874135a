package slices

import (
	"cmp"
	"sort"

	"github.com/synclab-kit/synclab/fault/hook"
)

// BinarySearch is slices.BinarySearch.
func BinarySearch[S ~[]E, E cmp.Ordered](s S, target E) (int, bool) {
	return BinarySearchFunc(s, target, cmp.Compare[E])
}

// BinarySearchFunc is slices.BinarySearchFunc.
func BinarySearchFunc[S ~[]E, E, T any](s S, target T, compare func(E, T) int) (int, bool) {
	site := here()
	i := sort.Search(len(s), func(i int) bool { return compare(hook.Load(&s[i], site), target) >= 0 })
	return i, i < len(s) && compare(hook.Load(&s[i], site), target) == 0
}

// Equal is slices.Equal.
func Equal[S ~[]E, E comparable](a, b S) bool {
	return EqualFunc(a, b, func(x, y E) bool { return x == y })
}

// EqualFunc is slices.EqualFunc.
func EqualFunc[S1 ~[]E1, S2 ~[]E2, E1, E2 any](a S1, b S2, equal func(E1, E2) bool) bool {
	return len(a) == len(b) && CompareFunc(a, b, func(x E1, y E2) int {
		if equal(x, y) {
			return 0
		}
		return 1
	}) == 0
}

// Compare is slices.Compare.
func Compare[S ~[]E, E cmp.Ordered](a, b S) int { return CompareFunc(a, b, cmp.Compare[E]) }

// CompareFunc is slices.CompareFunc.
func CompareFunc[S1 ~[]E1, S2 ~[]E2, E1, E2 any](a S1, b S2, compare func(E1, E2) int) int {
	site := here()
	for i := range min(len(a), len(b)) {
		if order := compare(hook.Load(&a[i], site), hook.Load(&b[i], site)); order != 0 {
			return order
		}
	}
	return cmp.Compare(len(a), len(b))
}

// IsSorted is slices.IsSorted.
func IsSorted[S ~[]E, E cmp.Ordered](s S) bool { return IsSortedFunc(s, cmp.Compare[E]) }

// IsSortedFunc is slices.IsSortedFunc.
func IsSortedFunc[S ~[]E, E any](s S, compare func(a, b E) int) bool {
	return sort.IsSorted(Sorter(s, compare))
}
