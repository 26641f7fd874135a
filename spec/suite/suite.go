// Package suite turns promises and scenes into Ginkgo specs, one for each promise.
//
// Under the grader the scenes run under the scheduler. Called from any other Ginkgo
// test, they run on real goroutines.
package suite

import (
	"fmt"

	"github.com/synclab-kit/synclab/internal/engine/judge"
	"github.com/synclab-kit/synclab/spec/scene"
)

// Basics is the ID of the promise that must hold before any other counts. Its scenes
// run on one schedule. Code that does nothing must fail them.
const Basics = judge.Basics

// Promise is one thing that the code must do, and one spec.
type Promise struct {
	// ID is its key in assignment.yaml, and what scenes call it.
	ID string
	// Name completes "it ...", in words that a student understands.
	Name string
}

// Promises that every scene checks by itself. A suite lists those that it makes.
var (
	Progress = Promise{scene.Progress, "lets every call return once it can"}
	NoRace   = Promise{scene.NoRace, "has no data race"}
	NoLeak   = Promise{scene.NoLeak, "leaves no goroutine behind"}
	Sleeps   = Promise{scene.Sleeps, "sleeps while it waits"}
)

// Promises to keep the others under harder conditions. Package model has clients for each.
var (
	TwoInstances = Promise{"two-instances", "keeps each of two instances apart"}
	LongAndWide  = Promise{"long-and-wide", "holds for many calls and with many threads"}
)

// Scene is one situation to search.
type Scene struct {
	// Name is unique in the suite. It seeds the search, and is part of replay tokens.
	Name string
	// For is the promise that the scene is written for. It pays for a panic, and for
	// failures that name no other promise. It also fails if none of its scenes can finish.
	For  string
	Play func(t *scene.Thread)
	// Schedules is the most to try; 0 means 5,000.
	Schedules int
	// Faults is how many faults, such as spurious wake-ups, one schedule may have. For
	// pays for a promise that breaks only with them.
	Faults int
	// Variation marks a scene that checks other promises under harder conditions, such
	// as many threads. For pays for a promise that breaks only there.
	Variation bool
	// Exact marks a scene that needs the scheduler, because it must know that a thread
	// has blocked or uses Thread.Scheduler. Native runs leave it out.
	Exact bool
	// Clients is set in the scenes that package model makes.
	Clients judge.Clients
}

// Suite is the promises of one assignment and the scenes that check them.
type Suite struct {
	Name     string
	Promises []Promise
	// Scenes go from small to large: a failure is shown in the first that has it.
	Scenes []Scene
	// Spins says that a thread may wait by spinning.
	Spins bool
}

// Declare adds the suite to Ginkgo's tree. It panics if the suite is malformed.
func Declare(s Suite) {
	if err := s.check(); err != nil {
		panic(fmt.Sprintf("suite %q: %v", s.Name, err))
	}
	j := &judge.Judge{Spins: s.Spins}
	for _, p := range s.Promises {
		j.Promises = append(j.Promises, judge.Promise(p))
	}
	for _, sc := range s.Scenes {
		j.Scenes = append(j.Scenes, judge.Scene(sc))
	}
	judge.Declared(j)
	describe(s.Name, j)
}

func (s Suite) check() error {
	promises, scenes := map[string]bool{}, map[string]bool{}
	for _, p := range s.Promises {
		if p.ID == "" || promises[p.ID] {
			return fmt.Errorf("promise %q needs an ID of its own", p.Name)
		}
		promises[p.ID] = true
	}
	for _, sc := range s.Scenes {
		switch {
		case sc.Name == "" || scenes[sc.Name]:
			return fmt.Errorf("scene %q needs a name of its own", sc.Name)
		case !promises[sc.For]:
			return fmt.Errorf("scene %q is for %q, which is not among the promises", sc.Name, sc.For)
		case sc.Play == nil:
			return fmt.Errorf("scene %q has no Play", sc.Name)
		}
		scenes[sc.Name] = true
	}
	if len(scenes) == 0 {
		return fmt.Errorf("it has %d promises and no scene", len(promises))
	}
	return nil
}
