package program

import (
	"bytes"
	"math"
	"slices"
	"sort"
)

// samples have ties, and lengths on both sides of those at which sorting changes its method.
func samples() (all [][]int) {
	for _, n := range []int{0, 1, 2, 5, 13, 60} {
		s := make([]int, n)
		for i := range s {
			s[i] = (i*i*7 + 3*i + n) % 41
		}
		all = append(all, s)
	}
	return append(all, nil, []int{1, 1, 2, 2, 2, 3, 1})
}

// asked sums up which comparisons were made, and in what order.
var asked int

func byTens(a, b int) int {
	asked = (asked*31 + a*41 + b) % 1000003
	return a/10 - b/10
}

func sameTens(a, b int) bool { return byTens(a, b) == 0 }

func CaseSorting() {
	asked = 0
	for _, f := range []func([]int){
		slices.Sort[[]int], slices.Reverse[[]int], sort.Ints,
		func(s []int) { slices.SortFunc(s, byTens) },
		func(s []int) { slices.SortStableFunc(s, byTens) },
		func(s []int) { sort.Slice(s, func(i, j int) bool { return byTens(s[i], s[j]) < 0 }) },
		func(s []int) { sort.SliceStable(s, func(i, j int) bool { return byTens(s[i], s[j]) < 0 }) },
		func(s []int) { sort.Stable(sort.Reverse(sort.IntSlice(s))) },
	} {
		for _, s := range samples() {
			f(s)
			say(s, asked, slices.IsSorted(s), slices.IsSortedFunc(s, byTens), sort.IntsAreSorted(s))
		}
	}
	floats := []float64{2, math.NaN(), -1}
	sort.Float64s(floats)
	i, found := slices.BinarySearch(floats, math.NaN())
	say(floats, i, found, sort.SearchFloat64s(floats, 0), slices.Equal(floats, floats))
	try(func() { sort.Slice(3, nil) })
}

func CaseSearchingAndComparing() {
	asked = 0
	for _, s := range samples() {
		for _, other := range samples() {
			say(slices.Equal(s, other), slices.Compare(s, other), slices.EqualFunc(s, other, sameTens), slices.CompareFunc(s, other, byTens))
		}
		slices.Sort(s)
		for _, v := range []int{-1, 2, 13, 50} {
			i, found := slices.BinarySearch(s, v)
			j, near := slices.BinarySearchFunc(s, v, byTens)
			say(i, found, j, near, sort.SearchInts(s, v), asked)
		}
	}
	for _, s := range [][]byte{nil, []byte("a"), []byte("abcab")} {
		for _, part := range [][]byte{nil, []byte("ab"), []byte("ca"), []byte("a")} {
			say(bytes.Equal(s, part), bytes.Compare(s, part), bytes.HasPrefix(s, part), bytes.HasSuffix(s, part),
				bytes.Index(s, part), bytes.Contains(s, part), bytes.IndexByte(s, 'c'))
		}
	}
}

func CaseRemoving() {
	asked = 0
	for _, f := range []func([]int) []int{
		slices.Compact[[]int],
		func(s []int) []int { return slices.CompactFunc(s, sameTens) },
		func(s []int) []int { return slices.DeleteFunc(s, func(v int) bool { return sameTens(v, 5) }) },
		func(s []int) []int { return slices.Repeat(s, 2) },
	} {
		for _, s := range samples() {
			kept := f(s)
			say(kept, kept == nil, s, asked)
		}
	}
}
