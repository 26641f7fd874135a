// Package sort replaces the functions of Go's sort that touch a slice out of the
// rewriter's sight, and reports just the accesses that they make.
package sort

import (
	"cmp"
	"reflect"
	"sort"

	"github.com/synclab-kit/synclab/fault/hook"
	"github.com/synclab-kit/synclab/fault/hook/slices"
	"github.com/synclab-kit/synclab/stress"
)

// watched leaves any other type as it is: its methods are rewritten code, which reports for itself.
func watched(data sort.Interface) sort.Interface {
	switch s := data.(type) {
	case sort.IntSlice:
		return slices.Sorter(s, cmp.Compare[int])
	case sort.Float64Slice:
		return slices.Sorter(s, cmp.Compare[float64])
	case sort.StringSlice:
		return slices.Sorter(s, cmp.Compare[string])
	}
	return data
}

// Sort is sort.Sort.
func Sort(data sort.Interface) { sort.Sort(watched(data)) }

// Stable is sort.Stable.
func Stable(data sort.Interface) { sort.Stable(watched(data)) }

// IsSorted is sort.IsSorted.
func IsSorted(data sort.Interface) bool { return sort.IsSorted(watched(data)) }

// Reverse is sort.Reverse.
func Reverse(data sort.Interface) sort.Interface { return sort.Reverse(watched(data)) }

// Ints is sort.Ints.
func Ints(x []int) { slices.Sort(x) }

// Float64s is sort.Float64s.
func Float64s(x []float64) { slices.Sort(x) }

// Strings is sort.Strings.
func Strings(x []string) { slices.Sort(x) }

// IntsAreSorted is sort.IntsAreSorted.
func IntsAreSorted(x []int) bool { return slices.IsSorted(x) }

// Float64sAreSorted is sort.Float64sAreSorted.
func Float64sAreSorted(x []float64) bool { return slices.IsSorted(x) }

// StringsAreSorted is sort.StringsAreSorted.
func StringsAreSorted(x []string) bool { return slices.IsSorted(x) }

// SearchInts is sort.SearchInts.
func SearchInts(a []int, x int) int { return search(a, x) }

// SearchFloat64s is sort.SearchFloat64s.
func SearchFloat64s(a []float64, x float64) int { return search(a, x) }

// SearchStrings is sort.SearchStrings.
func SearchStrings(a []string, x string) int { return search(a, x) }

func search[E cmp.Ordered](a []E, x E) int {
	site := stress.Current().Site()
	return sort.Search(len(a), func(i int) bool { return hook.Load(&a[i], site) >= x })
}

// Slice is sort.Slice.
func Slice(x any, less func(i, j int) bool) { sort.Sort(swapping(x, less)) }

// SliceStable is sort.SliceStable.
func SliceStable(x any, less func(i, j int) bool) { sort.Stable(swapping(x, less)) }

// swapper reports only swaps, since less reports what it reads.
type swapper struct {
	slice reflect.Value
	less  func(i, j int) bool
	swap  func(i, j int)
	site  int
}

func swapping(x any, less func(i, j int) bool) swapper {
	return swapper{reflect.ValueOf(x), less, reflect.Swapper(x), stress.Current().Site()}
}

func (s swapper) Len() int           { return s.slice.Len() }
func (s swapper) Less(i, j int) bool { return s.less(i, j) }

func (s swapper) Swap(i, j int) {
	for _, k := range [...]int{i, j} {
		element := s.slice.Index(k)
		stress.Current().Write(element.Addr().UnsafePointer(), element.Type().Size(), s.site)
	}
	s.swap(i, j)
}
