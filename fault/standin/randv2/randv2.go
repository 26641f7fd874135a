// Package randv2 stands in for the top-level functions of math/rand/v2.
package randv2

import (
	"math/rand/v2"

	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// generator has no state of its own, so it serves every schedule.
var generator = rand.New(model.Chance{})

// Int is rand.Int.
func Int() int { return shown(generator.Int()) }

// IntN is rand.IntN.
func IntN(n int) int { return shown(generator.IntN(n)) }

// Int32 is rand.Int32.
func Int32() int32 { return shown(generator.Int32()) }

// Int32N is rand.Int32N.
func Int32N(n int32) int32 { return shown(generator.Int32N(n)) }

// Int64 is rand.Int64.
func Int64() int64 { return shown(generator.Int64()) }

// Int64N is rand.Int64N.
func Int64N(n int64) int64 { return shown(generator.Int64N(n)) }

// Uint is rand.Uint.
func Uint() uint { return shown(generator.Uint()) }

// UintN is rand.UintN.
func UintN(n uint) uint { return shown(generator.UintN(n)) }

// Uint32 is rand.Uint32.
func Uint32() uint32 { return shown(generator.Uint32()) }

// Uint32N is rand.Uint32N.
func Uint32N(n uint32) uint32 { return shown(generator.Uint32N(n)) }

// Uint64 is rand.Uint64.
func Uint64() uint64 { return shown(generator.Uint64()) }

// Uint64N is rand.Uint64N.
func Uint64N(n uint64) uint64 { return shown(generator.Uint64N(n)) }

// Float32 is rand.Float32.
func Float32() float32 { return shown(generator.Float32()) }

// Float64 is rand.Float64.
func Float64() float64 { return shown(generator.Float64()) }

// ExpFloat64 is rand.ExpFloat64.
func ExpFloat64() float64 { return shown(generator.ExpFloat64()) }

// NormFloat64 is rand.NormFloat64.
func NormFloat64() float64 { return shown(generator.NormFloat64()) }

// Perm is rand.Perm.
func Perm(n int) []int {
	stress.Current().Work(max(n, 0) / 32)
	return generator.Perm(n)
}

// Shuffle is rand.Shuffle.
func Shuffle(n int, swap func(i, j int)) { generator.Shuffle(n, swap) }

type integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// N is rand.N.
func N[T integer](n T) T {
	if n <= 0 {
		panic("invalid argument to N")
	}
	return shown(T(generator.Uint64N(uint64(n))))
}

func shown[T any](v T) T {
	trace.Result(stress.Current(), "rand", v)
	return v
}
