package model

import (
	"encoding/binary"
	"strings"
)

// List is a list of ints that can be part of a state: it is comparable, and a copy is a
// list of its own. The zero List is empty.
type List struct {
	n int
	// packed leaves out the zeros at the end, so that a list of items whose values the judge
	// has dropped costs no more than a count.
	packed string
}

const (
	width = 8
	zero  = "\x00\x00\x00\x00\x00\x00\x00\x00"
)

// Len returns the number of elements.
func (l List) Len() int { return l.n }

// At returns the i-th element, or 0 if there is none.
func (l List) At(i int) int {
	if i < 0 || width*i >= len(l.packed) {
		return 0
	}
	return int(binary.LittleEndian.Uint64([]byte(l.packed[width*i:][:width])))
}

// Index returns the place of the first v, or -1.
func (l List) Index(v int) int {
	for i := range l.n {
		if l.At(i) == v {
			return i
		}
	}
	return -1
}

// Add puts v at the end.
func (l *List) Add(v int) {
	if v != 0 {
		var b [width]byte
		binary.LittleEndian.PutUint64(b[:], uint64(v))
		l.packed += strings.Repeat(zero, l.n-len(l.packed)/width) + string(b[:])
	}
	l.n++
}

// Take removes the i-th element and returns it. If there is none, it returns 0.
func (l *List) Take(i int) int {
	if i < 0 || i >= l.n {
		return 0
	}
	v := l.At(i)
	if l.n--; width*i < len(l.packed) {
		l.packed = l.packed[:width*i] + l.packed[width*(i+1):]
	}
	for strings.HasSuffix(l.packed, zero) {
		l.packed = l.packed[:len(l.packed)-width]
	}
	return v
}
