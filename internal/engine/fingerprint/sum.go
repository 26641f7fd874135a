// Package fingerprint sums up a state of a program, so that a search can tell whether it has
// been there. Addresses differ from run to run, so objects are numbered as they are met. Two
// states with one fingerprint are the same but for addresses; the reverse need not hold.
//
// It is not safe for concurrent use: the scheduler runs one thread at a time.
package fingerprint

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// Sum is a 128-bit hash of a sequence of numbers. It is the same in every process.
type Sum [2]uint64

// Add appends a number.
func (s *Sum) Add(v uint64) {
	hi, lo := bits.Mul64(s[0]^v^0x9e3779b97f4a7c15, 0xbf58476d1ce4e5b9)
	a := hi ^ lo
	hi, lo = bits.Mul64((s[1]+v+bits.RotateLeft64(a, 23))^0xd6e8feb86659fd93, 0x94d049bb133111eb)
	s[0], s[1] = a+s[1], hi^lo
}

// Ints appends some numbers.
func (s *Sum) Ints(list ...int) {
	for _, v := range list {
		s.Add(uint64(v))
	}
}

// Bools appends up to 64 truth values.
func (s *Sum) Bools(list ...bool) {
	var packed uint64
	for i, b := range list {
		if b {
			packed |= 1 << i
		}
	}
	s.Add(packed)
}

// Text appends a string.
func (s *Sum) Text(text string) {
	s.Add(uint64(len(text)))
	s.bytes(unsafe.Pointer(unsafe.StringData(text)), uintptr(len(text)))
}

// Join appends another sum.
func (s *Sum) Join(other Sum) {
	s.Add(other[0])
	s.Add(other[1])
}

// Include adds another sum in such a way that their order does not matter.
func (s *Sum) Include(other Sum) {
	other.Add(0)
	s[0] += other[0]
	s[1] += other[1]
}

func (s *Sum) bytes(p unsafe.Pointer, size uintptr) {
	b := unsafe.Slice((*byte)(p), size)
	for ; len(b) >= 8; b = b[8:] {
		s.Add(binary.LittleEndian.Uint64(b))
	}
	if len(b) > 0 {
		var rest uint64
		for _, c := range b {
			rest = rest<<8 | uint64(c)
		}
		s.Add(rest)
	}
}
