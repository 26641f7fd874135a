package stress_test

import (
	"iter"
	"testing"

	"github.com/synclab-kit/synclab/stress"
)

// BenchmarkStep reports the time of one step under each strategy. Its allocations
// are those of a whole search.
func BenchmarkStep(b *testing.B) {
	for _, strategy := range []stress.Strategy{stress.Exhaustive, stress.PCT, stress.POS, stress.Walk} {
		b.Run(string(strategy), func(b *testing.B) {
			sc := pingPong(1000)
			sc.Steps, sc.Exhaustive = 1<<30, 100
			if strategy != stress.Exhaustive {
				sc.Exhaustive, sc.Samples, sc.Samplers = 0, 100, []stress.Strategy{strategy}
			}
			b.ReportAllocs()
			steps := 0
			for b.Loop() {
				steps += stress.Explore(sc).Steps
			}
			b.ReportMetric(float64(b.Elapsed())/float64(steps), "ns/step")
		})
	}
}

// BenchmarkRoundTrip is the least that a step which changes threads can cost.
func BenchmarkRoundTrip(b *testing.B) {
	resume, stop := iter.Pull(func(yield func(struct{}) bool) {
		for more := true; more; {
			more = yield(struct{}{})
		}
	})
	defer stop()
	for b.Loop() {
		resume()
	}
}
