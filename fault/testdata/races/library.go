package races

import (
	"bytes"
	"cmp"
	"slices"
	"sort"
)

// These call f on s while another goroutine writes, or reads, element i.
func besideWrite(s []int, i int, f func([]int)) {
	v := s[i]
	both(func() { s[i] = v }, func() { f(s) })
}
func besideRead(s []int, i int, f func([]int)) { both(func() { use(s[i]) }, func() { f(s) }) }

func rising() []int     { return []int{1, 2, 3, 4, 5, 6, 7} }
func lastTwo() []int    { return []int{1, 2, 3, 5, 4} }
func findTwo(s []int)   { i, _ := slices.BinarySearch(s, 2); use(i) }
func differs(s []int)   { use(slices.Equal(s, []int{1, 9, 3, 4, 5, 6, 7})) }
func dropFive(s []int)  { use(slices.DeleteFunc(s, func(v int) bool { return v == 5 })) }
func sortSlice(s []int) { sort.Slice(s, func(i, j int) bool { return s[i] < s[j] }) }

type byValue []int

func (s byValue) Len() int           { return len(s) }
func (s byValue) Less(i, j int) bool { return s[i] < s[j] }
func (s byValue) Swap(i, j int)      { s[i], s[j] = s[j], s[i] }

func SafeBinarySearch() { besideWrite(rising(), 6, findTwo) }
func RacyBinarySearch() { besideWrite(rising(), 3, findTwo) }
func SafeSearchInts()   { besideWrite(rising(), 6, func(s []int) { use(sort.SearchInts(s, 2)) }) }
func RacySearchInts()   { besideWrite(rising(), 3, func(s []int) { use(sort.SearchInts(s, 2)) }) }
func SafeEqualStops()   { besideWrite(rising(), 2, differs) }
func RacyEqual()        { besideWrite(rising(), 1, differs) }
func SafeEqualLengths() { besideWrite(rising(), 0, func(s []int) { use(slices.Equal(s, lastTwo())) }) }
func SafeCompare()      { besideWrite(rising(), 4, func(s []int) { use(slices.Compare(s, lastTwo())) }) }
func SafeIsSorted()     { besideWrite(lastTwo(), 0, func(s []int) { use(slices.IsSorted(s)) }) }
func SafeRepeatNever()  { besideWrite(rising(), 0, func(s []int) { use(slices.Repeat(s, 0)) }) }
func RacyMax()          { besideWrite(rising(), 0, func(s []int) { use(slices.Max(s)) }) }

func SafeSortOfSorted() { besideRead(rising(), 3, slices.Sort[[]int]) }
func SafeSortLeaves()   { besideRead(lastTwo(), 0, func(s []int) { slices.Sort(s) }) }
func RacySortSwaps()    { besideRead(lastTwo(), 4, func(s []int) { slices.Sort(s) }) }
func RacySortReads()    { besideWrite(rising(), 0, func(s []int) { slices.Sort(s) }) }
func SafeSortStable() {
	besideRead(lastTwo(), 0, func(s []int) { slices.SortStableFunc(s, cmp.Compare) })
}
func SafeSortInts()      { besideRead(lastTwo(), 0, func(s []int) { sort.Ints(s) }) }
func SafeSortSlice()     { besideRead(lastTwo(), 0, sortSlice) }
func RacySortSlice()     { besideRead(lastTwo(), 4, sortSlice) }
func SafeSortInterface() { besideRead(lastTwo(), 0, func(s []int) { sort.Sort(byValue(s)) }) }
func RacySortReversed() {
	besideRead(rising(), 0, func(s []int) { sort.Sort(sort.Reverse(sort.IntSlice(s))) })
}
func SafeReverseMiddle() { besideRead(rising(), 3, func(s []int) { slices.Reverse(s) }) }
func RacyReverse()       { besideRead(rising(), 4, func(s []int) { slices.Reverse(s) }) }
func SafeDeleteFunc()    { besideRead(rising(), 3, dropFive) }
func RacyDeleteFunc()    { besideRead(rising(), 4, dropFive) }
func SafeCompact()       { besideRead([]int{1, 2, 2, 3}, 1, func(s []int) { use(slices.Compact(s)) }) }
func RacyCompact()       { besideRead([]int{1, 2, 2, 3}, 2, func(s []int) { use(slices.Compact(s)) }) }

func SafeBytesStopEarly() {
	s := []byte("ab cdefgh")
	both(func() { s[5] = 'x' }, func() {
		use(bytes.HasPrefix(s, []byte("ab")) && bytes.HasSuffix(s, []byte("h")) && bytes.Compare(s, []byte("b")) < 0)
		use(bytes.IndexByte(s, 'b') + bytes.Index(s, []byte("b ")) + len(bytes.TrimSpace(s)))
	})
}
