package main

import (
	"errors"
	"fmt"
	"iter"
	"runtime"
	"time"
	"unsafe"

	"github.com/synclab-kit/synclab/internal/bench/internal/figure"
	"github.com/synclab-kit/synclab/stress"
)

// stepRow compares searches of short and long schedules. The difference leaves out
// what a schedule costs to set up, as the scene's own allocations are among that.
func (b *bench) stepRow() error {
	progress("one step")
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // as in a child process
	var steps, trips, allocations []float64
	for range b.runs {
		short, long := search(20), search(220)
		if len(long.Failures) > 0 || long.Steps <= short.Steps {
			return errors.New("the scenario for timing a step did not run to its end")
		}
		more := float64(long.Steps - short.Steps)
		steps = append(steps, float64(long.elapsed-short.elapsed)/more)
		allocations = append(allocations, max(0, long.allocations-short.allocations)/more)
		trips = append(trips, roundTrip())
	}
	step, trip, allocated := figure.Median(steps), figure.Median(trips), figure.Median(allocations)
	// The record of a schedule grows a few times in a search, and is then reused.
	b.row("One scheduler step, race detection on", fmt.Sprintf("%.0f ns, %.3f allocations", step, allocated),
		fmt.Sprintf("%.2f round trips of %.0f ns", step/trip, trip), "4 round trips, no allocation", step <= 4*trip && allocated < 0.0005)
	return nil
}

type searched struct {
	stress.Report
	elapsed     time.Duration
	allocations float64
}

// search samples, with the usual mix, three threads that each write under a lock.
func search(rounds int) searched {
	program := &stress.Program{Sites: []stress.Site{{}, {File: "step.go", Line: 1, Object: "x"}}}
	scenario := stress.Scenario{Program: program, Seed: 1, Samples: 1000, Steps: 1 << 30, Body: func(main *stress.Thread) {
		var latch stress.Latch
		x := unsafe.Pointer(new(int64))
		for _, name := range []string{"A", "B", "C"} {
			main.Spawn(name, func() {
				t := stress.Current()
				for range rounds {
					t.Begin("F")
					t.SetSite(1)
					t.Lock(&latch)
					t.Acquire(x)
					t.Write(x, 8, 1)
					t.Step()
					t.Release(x)
					latch.Holder = nil
					t.End()
				}
			})
		}
		main.Settle(stress.Patience)
	}}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	start := time.Now()
	report := stress.Explore(scenario)
	elapsed := time.Since(start)
	runtime.ReadMemStats(&after)
	return searched{report, elapsed, float64(after.Mallocs - before.Mallocs)}
}

// roundTrip returns the nanoseconds that it takes to resume a coroutine and come back.
func roundTrip() float64 {
	const n = 2_000_000
	resume, stop := iter.Pull(func(yield func(struct{}) bool) {
		for more := true; more; {
			more = yield(struct{}{})
		}
	})
	defer stop()
	start := time.Now()
	for range n {
		resume()
	}
	return float64(time.Since(start)) / n
}
