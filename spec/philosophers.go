package spec

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// Table seats n philosophers, at least 2, in a ring. One thread acts for each.
type Table interface {
	// Pickup returns once i may eat, which neither neighbour then does. It sees what
	// each neighbour wrote before their last Putdown.
	Pickup(i int)
	// Putdown ends i's meal.
	Putdown(i int)
}

var (
	tableBasics = suite.Promise{ID: suite.Basics, Name: "lets one philosopher eat while a neighbour waits"}
	neighbours  = suite.Promise{ID: "neighbours", Name: "never lets neighbours eat together"}
	eatTogether = suite.Promise{ID: "together", Name: "lets two who are not neighbours eat at once"}
	allEat      = suite.Promise{ID: scene.Progress, Name: "lets every hungry philosopher eat in the end"}
)

// Philosophers is the suite for the dining philosophers.
func Philosophers(factory func(n int) Table) {
	s := tableScenes{factory}
	suite.Declare(suite.Suite{
		Name:     "dining philosophers",
		Promises: append([]suite.Promise{tableBasics, neighbours, allEat, eatTogether, suite.Sleeps, spurious}, common()...),
		Scenes: []suite.Scene{
			{Name: "one eats, then the next", For: suite.Basics, Play: s.basics},
			{Name: "any two who are not neighbours", For: eatTogether.ID, Play: s.together, Schedules: 1500},
			{Name: "a neighbour waits", For: scene.Sleeps, Play: s.neighbourWaits, Schedules: 1000},
			{Name: "a table of two", For: scene.Progress, Play: s.dine(2, 2), Schedules: 5000},
			{Name: "a table of three", For: neighbours.ID, Play: s.dine(1, 1, 1), Schedules: 8000},
			{Name: "both neighbours wait", For: scene.Progress, Play: s.bothWait, Schedules: 3000},
			{Name: "one leaves from between two who wait", For: eatTogether.ID, Play: s.bothFollow, Schedules: 1000},
			{Name: "one waits between two", For: neighbours.ID, Play: s.between, Schedules: 3000},
			{Name: "three in a row of five", For: neighbours.ID, Play: s.dine(2, 1, 0, 0, 2), Schedules: 6000},
			{Name: "three eat twice", For: scene.Progress, Play: s.dine(2, 2, 2), Schedules: 5000},
			{Name: "a table of four", For: scene.Progress, Play: s.dine(1, 1, 1, 1), Schedules: 10_000},
			{Name: "a table of five", For: scene.Progress, Play: s.dine(1, 2, 1, 2, 1), Schedules: 8000},
			{Name: "a neighbour wakes for no reason", For: spurious.ID, Play: s.neighbourWaits, Faults: 2, Schedules: 1000},
			{Name: "several wake for no reason", For: spurious.ID, Play: s.dine(2, 1, 1), Faults: 2, Schedules: 2000},
			{Name: "two tables", For: twoInstances.ID, Play: s.two, Variation: true, Schedules: 1500},
			{Name: "two eat far apart at a large table", For: longAndWide.ID, Play: s.farApart, Variation: true, Schedules: longSchedules},
			{Name: "three dine for long", For: longAndWide.ID, Play: s.dine(long, long/2, long/2), Variation: true, Schedules: longSchedules / 4},
			{Name: "forty dine", For: longAndWide.ID, Play: s.dine(slices.Repeat([]int{long / wide}, wide+1)...), Variation: true, Schedules: longSchedules / 2},
		},
	})
}

// watchedTable is a table under test, with what a scene knows of it.
type watchedTable struct {
	impl   Table
	n      int // see label
	eating []bool
	forks  []scene.Data // fork i lies between i and i+1
}

func (w *watchedTable) seat(i int) int { return (i + len(w.eating)) % len(w.eating) }

func (w *watchedTable) pickup(t *scene.Thread, i int) {
	t.Call(label(w.n, "Pickup"), func() { w.impl.Pickup(i) }, i)
	for _, j := range [...]int{w.seat(i - 1), w.seat(i + 1)} {
		if w.eating[j] {
			t.Failf(neighbours.ID, "Pickup(%d) returns while neighbour %d is eating", i, j)
		}
	}
	w.eating[i] = true
	w.forks[i].Write(t)
	w.forks[w.seat(i-1)].Write(t)
}

func (w *watchedTable) putdown(t *scene.Thread, i int) {
	t.Arrive()
	w.eating[i] = false
	t.Call(label(w.n, "Putdown"), func() { w.impl.Putdown(i) }, i)
}

// start runs philosopher i. Each meal lasts until the gate, if there is one, is open.
func (w *watchedTable) start(t *scene.Thread, i, meals int, until *scene.Gate) *scene.Thread {
	return t.GoAs(label(w.n, "P")+strconv.Itoa(i), func(t *scene.Thread) {
		for range meals {
			w.pickup(t, i)
			if until != nil {
				until.Wait(t)
			}
			t.Yield()
			w.putdown(t, i)
		}
	})
}

// feed starts philosopher i, who must get to eat, and goes on until the gate is open.
func (w *watchedTable) feed(t *scene.Thread, promise string, i int, until *scene.Gate) {
	u := w.start(t, i, 1, until)
	t.Eventually(promise, fmt.Sprintf("no neighbour of %d is eating or hungry", i), func() bool { return w.eating[i] }, u)
}

func (w *watchedTable) state() string {
	if slices.Contains(w.eating, true) {
		return ""
	}
	return "nobody is eating"
}
