// Package hunt is the child process of the GoKer benchmark: it searches one
// kernel for a goroutine that is blocked for ever, or replays what was found.
package hunt

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/stress"
)

// Every kernel gets the same budget.
const (
	exhaustive = 2000
	samples    = 8000
)

// promise names the finding that the benchmark counts.
const promise = "nothing-blocks"

// Kernel is a rewritten program and its entry point.
type Kernel struct {
	Program *stress.Program
	Entry   func()
}

// Request asks for a search, or for a replay if Replay is set.
type Request struct {
	Kernel   string
	Seed     int64
	Replay   bool
	Schedule stress.Schedule
}

// Answer is what a search or a replay found.
type Answer struct {
	Found bool
	// Schedules counts those up to the first that blocks, or all if none does.
	Schedules int
	Schedule  stress.Schedule
	Blocked   string // the operations that never return
	Trace     string
}

// Main answers the Request on standard input.
func Main(kernels map[string]Kernel) {
	var request Request
	err := json.NewDecoder(os.Stdin).Decode(&request)
	if err == nil {
		var answer Answer
		if answer, err = kernels[request.Kernel].Run(request); err == nil {
			err = json.NewEncoder(os.Stdout).Encode(answer)
		}
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
}

// Run searches or replays. Races and panics do not count.
func (k Kernel) Run(request Request) (Answer, error) {
	scenario := stress.Scenario{Program: k.Program, Body: k.body, Seed: request.Seed, Exhaustive: exhaustive, Samples: samples}
	blocks := func(f stress.Failure) bool { return f.Promise == promise }
	if request.Replay {
		failures := stress.Replay(scenario, request.Schedule)
		if i := slices.IndexFunc(failures, blocks); i >= 0 {
			return found(failures[i]), nil
		}
		return Answer{}, nil
	}
	report := stress.Explore(scenario)
	i := slices.IndexFunc(report.Failures, blocks)
	if i < 0 {
		return Answer{Schedules: report.Schedules}, nil
	}
	failure, err := stress.Explain(scenario, report.Failures[i])
	return found(failure), err
}

func found(f stress.Failure) Answer {
	return Answer{Found: true, Schedules: f.FoundAt, Schedule: f.Schedule, Blocked: f.Message, Trace: f.Trace.String()}
}

// body fails if the kernel comes to rest with goroutines left. While any is still
// looping it might yet wake the others, so that does not count.
func (k Kernel) body(main *stress.Thread) {
	main.Go(k.Entry)
	main.Settle(stress.LongPatience)
	left := main.Goroutines()
	if len(left) == 0 || slices.ContainsFunc(left, (*stress.Thread).Spinning) {
		return
	}
	var places []string
	for _, t := range left {
		if place := fmt.Sprintf("%d: %s", t.Place().Line, t.Place().Text); !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	main.Fail(stress.Finding{Promise: promise, Kind: stress.Deadlock, Message: strings.Join(places, "; ")})
}
