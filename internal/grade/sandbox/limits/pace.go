package limits

import (
	"iter"
	"time"
)

// usualLap is what lap takes on the kind of processor that the limits on time were chosen for.
const usualLap = 1500 * time.Microsecond

// Slowdown is how many times slower than usual this processor is, as an old or an
// emulated one may be. It is at least 1. Laps are short and the best one counts, so
// that other programs do not change it.
func Slowdown() float64 {
	best := lap()
	for range 20 {
		best = min(best, lap())
	}
	return max(1, float64(best)/float64(usualLap))
}

// lap does what a search does most: it switches coroutines, and looks things up.
func lap() time.Duration {
	start := time.Now()
	next, stop := iter.Pull(func(yield func(int) bool) {
		i := 0
		for yield(i) {
			i++
		}
	})
	defer stop()
	seen := map[int]int{}
	for range 10_000 {
		i, _ := next()
		seen[i%1024]++
	}
	return time.Since(start)
}
