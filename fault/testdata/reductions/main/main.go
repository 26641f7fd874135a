// This program compares the outcomes of the reduced search with those of the plain one, on
// random programs. For each way to break a reduction it prints whether programs differ.
package main

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	m "github.com/synclab-kit/synclab/fault/rigged/machine"
	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/stress"
)

const (
	programs      = 600
	mostSchedules = 1500
	mostSteps     = 1_000_000
)

// kin are instructions that bear on each other. A program takes its own from one or two such lists.
var kin = [][]m.Op{
	{m.Load, m.Store, m.Add, m.Compare, m.Spin, m.Go},
	{m.Locked, m.Nested, m.Try, m.Store, m.Plain},
	{m.Lock, m.Unlock, m.Locked, m.Try},
	{m.Wait, m.Signal, m.Broadcast, m.BareSignal},
	{m.LightWait, m.LightSignal, m.Locked},
	{m.Read, m.Write},
	{m.P, m.V, m.Add},
	{m.FutexWait, m.FutexWake, m.Store},
	{m.Link, m.Conditional},
	{m.MonitorWait, m.MonitorSignal},
	{m.Once, m.Done, m.Join},
	{m.Send, m.Receive, m.Offer, m.Meet, m.Select, m.Close},
	{m.Cancel, m.Err, m.Add},
	{m.Masked, m.Sleep, m.Ready},
	{m.MapStore, m.MapLoad, m.PoolPut, m.PoolGet},
	{m.Publish, m.Consume},
	{m.Push, m.Pop},
}

type program struct {
	threads [][]m.Op
	faults  int
}

func draw(n int) (p program) {
	r := rand.New(rand.NewPCG(1, uint64(n)))
	ops := kin[n%len(kin)]
	if r.IntN(3) == 0 {
		ops = slices.Concat(ops, kin[r.IntN(len(kin))])
	}
	p.threads, p.faults = make([][]m.Op, 2+r.IntN(2)), r.IntN(2)
	for i := range len(p.threads) + r.IntN(4) {
		t := &p.threads[i%len(p.threads)]
		*t = append(*t, ops[r.IntN(len(ops))])
	}
	return p
}

// sabotage is a way to make a reduction unsound.
type sabotage string

const (
	sound     sabotage = "sound"
	glued     sabotage = "glued"     // steps that others can see are taken as one
	forgetful sabotage = "forgetful" // a thread's variables are no part of a state
	blind     sabotage = "blind"     // nor are the results so far
)

func (s sabotage) After() {
	switch t := stress.Current(); {
	case s == glued:
		t.Unseen()
	case s == forgetful && t.Trail() != nil:
		t.Trail().Sum = fingerprint.Sum{}
	}
}

// search returns the results that p can come to rest with, and the kinds of its failures.
func (p program) search(reduced bool, how sabotage) (outcomes map[string]bool, report stress.Report) {
	outcomes = map[string]bool{}
	sc := stress.Scenario{Program: &m.SynclabProgram, Faults: p.faults, Exhaustive: mostSchedules, Steps: mostSteps, Unshrunk: true}
	if reduced {
		sc.Calls = len(p.threads)
	}
	sc.Body = func(main *stress.Thread) {
		machine, results, begun := m.New(slices.Concat(p.threads...)), [3]int{-1, -1, -1}, 0
		main.Shows(func(w *fingerprint.Walk) {
			if fingerprint.Pointer(w, machine); how != blind {
				w.Ints(results[:]...)
			}
		})
		for i, code := range p.threads {
			u := main.Spawn("", func() {
				t := stress.Current()
				if reduced {
					t.Await()
				}
				begun++
				t.Begin("Run")
				results[i] = machine.Run(i+1, code, how)
				t.End()
			})
			if reduced {
				u.Offer(0, 1)
				u.Trail().Ints(i)
			}
		}
		for more := true; more; {
			if main.Settle(64); begun == len(p.threads) {
				outcomes[fmt.Sprint(results)] = true
			}
			more = reduced && main.Admit() || main.Disturb()
		}
	}
	report = stress.Explore(sc)
	for _, f := range report.Failures {
		// After a race a program means nothing.
		if f.Kind == stress.DataRace {
			return map[string]bool{string(f.Kind): true}, report
		}
		outcomes[string(f.Kind)] = true
	}
	return outcomes, report
}

func main() {
	compared, plainRuns, reducedRuns := 0, 0, 0
	differ, used := map[sabotage]int{}, map[m.Op]bool{}
	for n := range programs {
		p := draw(n)
		want, plain := p.search(false, sound)
		if plain.Schedules >= mostSchedules {
			continue
		}
		got, reduced := p.search(true, sound)
		// A search that is cut short claims nothing.
		if plain.Work > mostSteps || reduced.Work > mostSteps/4 || reduced.Proven < len(p.threads) && len(reduced.Failures) == 0 {
			continue
		}
		compared, plainRuns, reducedRuns = compared+1, plainRuns+plain.Schedules, reducedRuns+reduced.Schedules
		for _, op := range slices.Concat(p.threads...) {
			used[op] = true
		}
		if !maps.Equal(want, got) {
			differ[sound]++
			fmt.Println("program", n, p, "gives", want, "but reduced", got)
		}
		for _, how := range []sabotage{glued, forgetful, blind} {
			if differ[how] > 0 {
				continue
			}
			if got, reduced := p.search(true, how); reduced.Proven == len(p.threads) && !maps.Equal(want, got) {
				differ[how]++
			}
		}
	}
	fmt.Println("compared", compared)
	fmt.Println("unused", int(m.Ops)-len(used))
	fmt.Println("saved", plainRuns-reducedRuns)
	for how, n := range differ {
		fmt.Println(how, n)
	}
}
