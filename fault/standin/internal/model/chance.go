package model

import (
	"math/rand/v2"

	"github.com/synclab-kit/synclab/stress"
)

// seeds is how many streams the search picks from.
const seeds = 1 << 20

// Chance is the schedule's source of random numbers, for math/rand and its v2.
//
// The search picks the stream, not each number. Free to pick numbers, it would
// make two random 64-bit ids equal, and accuse code that is right in practice.
type Chance struct{}

var stream stress.Local[struct {
	rand.PCG
	seeded bool
}]

// Uint64 returns the next number of the stream.
func (Chance) Uint64() uint64 {
	t := stress.Current()
	s := stream.Get(t)
	if !s.seeded {
		s.seeded = true
		s.Seed(uint64(t.Choose(seeds)), seeds)
	}
	return s.Uint64()
}

// Int63 returns 63 bits of the next number.
func (c Chance) Int63() int64 { return int64(c.Uint64() >> 1) }

// Seed does nothing: the stream is the scheduler's to pick.
func (Chance) Seed(int64) {}
