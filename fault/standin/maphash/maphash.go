// Package maphash stands in for hash/maphash, whose real results differ from process to process.
package maphash

import (
	"encoding/binary"
	"hash"
	"reflect"
	"slices"

	"github.com/synclab-kit/synclab/fault/hook"
	"github.com/synclab-kit/synclab/fault/standin/internal/model"
)

// Seed stands in for maphash.Seed.
type Seed struct{ s uint64 }

// MakeSeed draws a seed from the schedule's stream of numbers.
func MakeSeed() Seed { return Seed{model.Chance{}.Uint64() | 1} }

// Bytes hashes b.
func Bytes(seed Seed, b []byte) uint64 { return String(seed, string(b)) }

// String hashes s, by FNV-1a and a last round that spreads the bits.
func String(seed Seed, s string) uint64 {
	h := seed.s
	for i := range len(s) {
		h = (h ^ uint64(s[i])) * 0x100000001b3
	}
	h = (h ^ h>>32) * 0x9e3779b97f4a7c15
	return h ^ h>>29
}

// Comparable hashes v.
func Comparable[T comparable](seed Seed, v T) uint64 {
	return Bytes(seed, hook.AppendKey(nil, reflect.ValueOf(v)))
}

// Hash stands in for maphash.Hash.
type Hash struct {
	seed    Seed
	written []byte
}

// Seed returns the seed, which is drawn at first use unless one is set.
func (h *Hash) Seed() Seed {
	if h.seed.s == 0 {
		h.seed = MakeSeed()
	}
	return h.seed
}

// SetSeed sets the seed, and forgets what was written.
func (h *Hash) SetSeed(seed Seed) { *h = Hash{seed: seed} }

// Reset forgets what was written.
func (h *Hash) Reset() { h.written = nil }

// Write adds b.
func (h *Hash) Write(b []byte) (int, error) { return h.WriteString(string(b)) }

// WriteString adds s.
func (h *Hash) WriteString(s string) (int, error) {
	h.written = append(h.written, s...)
	return len(s), nil
}

// WriteByte adds b.
func (h *Hash) WriteByte(b byte) error {
	h.written = append(h.written, b)
	return nil
}

// Sum64 hashes what was written.
func (h *Hash) Sum64() uint64 { return Bytes(h.Seed(), h.written) }

// Sum appends that hash to b.
func (h *Hash) Sum(b []byte) []byte { return binary.LittleEndian.AppendUint64(b, h.Sum64()) }

// Size is the length of a hash.
func (*Hash) Size() int { return 8 }

// BlockSize is that of the real one.
func (*Hash) BlockSize() int { return 128 }

// Clone returns a copy of h.
func (h *Hash) Clone() (hash.Cloner, error) { return &Hash{h.Seed(), slices.Clone(h.written)}, nil }
