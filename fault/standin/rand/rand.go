// Package rand stands in for the top-level functions of math/rand.
package rand

import (
	"math/rand"
	"os"
	"strings"

	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

var generator stress.Local[*rand.Rand]

func source() *rand.Rand {
	g := generator.Get(stress.Current())
	if *g == nil {
		*g = rand.New(model.Chance{})
	}
	return *g
}

// Int is rand.Int.
func Int() int { return shown(source().Int()) }

// Intn is rand.Intn.
func Intn(n int) int { return shown(source().Intn(n)) }

// Int31 is rand.Int31.
func Int31() int32 { return shown(source().Int31()) }

// Int31n is rand.Int31n.
func Int31n(n int32) int32 { return shown(source().Int31n(n)) }

// Int63 is rand.Int63.
func Int63() int64 { return shown(source().Int63()) }

// Int63n is rand.Int63n.
func Int63n(n int64) int64 { return shown(source().Int63n(n)) }

// Uint32 is rand.Uint32.
func Uint32() uint32 { return shown(source().Uint32()) }

// Uint64 is rand.Uint64.
func Uint64() uint64 { return shown(source().Uint64()) }

// Float32 is rand.Float32.
func Float32() float32 { return shown(source().Float32()) }

// Float64 is rand.Float64.
func Float64() float64 { return shown(source().Float64()) }

// ExpFloat64 is rand.ExpFloat64.
func ExpFloat64() float64 { return shown(source().ExpFloat64()) }

// NormFloat64 is rand.NormFloat64.
func NormFloat64() float64 { return shown(source().NormFloat64()) }

// Perm is rand.Perm.
func Perm(n int) []int {
	stress.Current().Work(max(n, 0) / 32)
	return source().Perm(n)
}

// Shuffle is rand.Shuffle.
func Shuffle(n int, swap func(i, j int)) { source().Shuffle(n, swap) }

// Read is rand.Read.
func Read(p []byte) (n int, err error) {
	stress.Current().Work(len(p) / 256)
	return source().Read(p)
}

// Seed does nothing, as since Go 1.24, unless the tests of an older module ask for more.
func Seed(seed int64) {
	if strings.Contains(os.Getenv("GODEBUG"), "randseednop=0") {
		*generator.Get(stress.Current()) = rand.New(rand.NewSource(seed))
	}
}

func shown[T any](v T) T {
	trace.Result(stress.Current(), "rand", v)
	return v
}
