package model

import (
	"math"
	"slices"

	"github.com/synclab-kit/synclab/internal/engine/judge"
	"github.com/synclab-kit/synclab/spec/internal/client"
	"github.com/synclab-kit/synclab/stress"
)

// plan is which clients a family has, and how much search they get.
type plan struct {
	// draw returns a client with no instance when there are no more.
	draw func(sample int) client.Client
	// Schedules to try in order, which needs a draw that gives one client, and at random.
	exhaustive, samples int
	// The work of the whole search, and of one schedule.
	steps, longest int
	samplers       []stress.Strategy
	// within, if set, bounds the clients, so that a proof can stand in for them.
	within judge.Bounds
	// forFaults says that they add nothing for code that has no place for a fault.
	forFaults bool
	// scout, if set, returns what a sample is to tell of the blocks that it reaches, or nil.
	scout func(sample int) *scout
}

type planner func(d *client.Drawer) plan

// calm suits a client that makes its own bad luck.
var calm = []stress.Strategy{stress.Steady, stress.Steady, stress.Walk, stress.Steady, stress.POS}

// shortWork is the most work of one schedule of a client that is not long.
const shortWork = 2_000_000

func only(c client.Client) planner {
	return func(*client.Drawer) plan {
		return plan{draw: func(int) client.Client { return c }, exhaustive: 1, steps: shortWork}
	}
}

// small is every client within some bounds.
type small struct{ size, threads, calls, schedules int }

func (t *table) smallShapes() (list []small) {
	sizes := []int{t.Least}
	if t.Sized {
		sizes = append(sizes, t.Least+1)
	}
	if t.Seated {
		sizes = append(sizes, t.Least+2, t.Least+3)
	}
	for _, shape := range []small{{0, 2, 2, 1500}, {0, 2, 3, 3000}, {0, 3, 3, 5000}, {0, 3, 4, 10_000}} {
		for _, size := range sizes {
			list = append(list, small{size, shape.threads, shape.calls, shape.schedules / len(sizes)})
		}
	}
	return list
}

func (s small) plan(d *client.Drawer) plan {
	c := d.Small(s.size, s.threads, s.calls)
	return plan{
		draw: func(int) client.Client { return c }, exhaustive: s.schedules * 2 / 3, samples: s.schedules / 3,
		steps: max(300_000, 200*s.schedules), longest: shortWork, within: judge.Bounds{Threads: s.threads, Calls: s.calls},
	}
}

// drawnBy is so many short clients, with a schedule each.
func drawnBy(samples int, samplers []stress.Strategy, draw func(sample int) client.Client) plan {
	return plan{draw: draw, samples: samples, steps: 1_000_000 + 450*samples, longest: shortWork, samplers: samplers}
}

func contests(d *client.Drawer) plan {
	return drawnBy(7000, nil, func(int) client.Client { return d.Contest() })
}

func phases(d *client.Drawer) plan {
	return drawnBy(6000, nil, func(int) client.Client { return d.Phases() })
}

func pairs(d *client.Drawer) plan {
	list := slices.Repeat([]trial{{}}, 1000)
	list = append(list, trials(share{counts: []int{9, 20}, most: 20, calls: 400}, own(d, 2, manyCalls, 20_000, 4, 200))...)
	return byTrial(list, 150, nil, func(t trial) client.Client { return d.Pair(t.count) })
}

func forFaults(of planner) planner {
	return func(d *client.Drawer) plan {
		p := of(d)
		p.forFaults = true
		return p
	}
}

func faulty(d *client.Drawer) plan {
	return drawnBy(2500, nil, func(n int) client.Client {
		if n%2 == 0 {
			return d.Contest()
		}
		return d.Phases()
	})
}

// fewTimes are the numbers of lost races and faults that are tried whatever the code says.
var fewTimes = []int{1, 0, 2, 1, 3, 4, 1, 6, 2, 8, 5}

func robberies(d *client.Drawer) plan {
	return drawnBy(1500, calm, func(n int) client.Client { return d.Robbery(fewTimes[n%len(fewTimes)]) })
}

func stalls(d *client.Drawer) plan {
	return drawnBy(2000, calm, func(n int) client.Client { return d.Stalled(1 + n%13) })
}

func sieges(d *client.Drawer) plan {
	p := drawnBy(600, calm, func(int) client.Client { return d.Siege() })
	p.steps = 4_000_000
	return p
}

// trial is one of the clients that are drawn for a count.
type trial struct{ count, number int }

// near is just below, at or just above the count.
func (t trial) near() int {
	return max(1, t.count+[...]int{1, 0, 2, -1, 0, 1, -2}[(t.number+t.number/7)%7])
}

// share gives each of some counts as many clients as there are calls for, within two bounds.
type share struct {
	counts             []int
	calls, least, most int
}

// own is the share of the counts that the code has in it. Most code has none, so those that
// are there can have many clients: three counts get the calls each, and more divide them.
func own(d *client.Drawer, from, to, calls, least, most int) share {
	counts := d.Thresholds(from, to)
	n := max(3, len(counts))
	return share{counts, 3 * calls / n, least, max(least, 3*most/n)}
}

// trials lists the first client of each count first, so a budget that runs out leaves none untried.
func trials(shares ...share) (list []trial) {
	for number, more := 0, true; more; number++ {
		more = false
		for _, s := range shares {
			for _, n := range s.counts {
				if number < min(s.most, max(s.least, s.calls/n)) {
					list, more = append(list, trial{n, number}), true
				}
			}
		}
	}
	return list
}

// mostWork bounds a family whatever numbers the code has in it.
const mostWork = 20_000_000

// byTrial is a client for each trial, with a schedule each.
func byTrial(list []trial, workACall int, samplers []stress.Strategy, draw func(trial) client.Client) plan {
	p := drawnBy(len(list), samplers, func(n int) client.Client { return draw(list[n%len(list)]) })
	for _, t := range list {
		p.steps, p.longest = p.steps+workACall*t.count, max(p.longest, workACall*t.count)
	}
	p.steps = min(p.steps, mostWork)
	return p
}

// manyCalls divides the counts that can be tried in many ways from those that cannot.
const manyCalls = 3000

// usualRuns are the runs of bad luck that are tried whatever the code says.
var usualRuns = []int{1, 2, 3, 4, 6, 10, 40}

func misfortunes(d *client.Drawer) plan {
	list := trials(share{slices.Concat(usualRuns, []int{client.Throng}), 3000, 10, 100}, own(d, 2, client.Longest, 60_000, 10, 1500))
	return byTrial(list, 40, calm, func(t trial) client.Client { return d.Misfortune(t.near()) })
}

func ordeals(d *client.Drawer) plan {
	list := trials(share{[]int{12, 40, 300}, 4000, 12, 80}, own(d, 5, client.Longest, 70_000, 7, 1500))
	return byTrial(list, 140, calm, func(t trial) client.Client {
		switch kind := t.number % 7; {
		case kind == 0 || kind == 4 && len(d.Waits) == 0:
			return d.Robbery(t.near())
		case kind == 2 || len(d.Waits) == 0:
			return d.Stalled(t.count)
		case kind == 4:
			return d.Relay(t.count)
		case kind == 5:
			return d.Absent(t.count)
		case kind == 6:
			return d.Lucky(t.near())
		}
		return d.Overtaken(t.count)
	})
}

func watched(d *client.Drawer) plan {
	list := trials(share{usualRuns, 2000, 6, 40}, own(d, 2, client.Longest, 4000, 6, 100))
	p := byTrial(list, 300, calm, func(t trial) client.Client {
		switch {
		case t.count <= 3 && t.number%2 == 1:
			return d.Phases()
		case t.number == 0 && t.count == client.Wide-1 && len(d.Waits) > 0:
			return d.Line()
		case t.number%4 == 1 && t.count < client.Wide-2:
			return d.Crowd(min(t.near()*(1+t.number/4%2), client.Wide-2))
		case t.number%4 == 3:
			return d.Long(t.number/4, t.count)
		}
		return d.Robbery(t.near() - t.number/7%2)
	})
	p.steps += shortWork
	return p
}

func freezes(d *client.Drawer) plan {
	list := slices.Repeat([]trial{{}}, 3000)
	list = append(list, trials(share{usualRuns, 3000, 10, 120}, own(d, 2, client.Longest, 30_000, 10, 600))...)
	return byTrial(list, 140, nil, func(t trial) client.Client {
		if t.count == 0 {
			return d.Frozen(0)
		}
		return d.Frozen(t.near())
	})
}

func crowds(d *client.Drawer) plan {
	list := trials(share{[]int{4, 6, 9, 17, client.Wide - 3}, 700, 20, 80}, own(d, 3, client.Wide-3, 8000, 20, 800))
	return byTrial(list, 900, nil, func(t trial) client.Client { return d.Crowd(max(2, t.near())) })
}

func streams(d *client.Drawer) plan {
	p := drawnBy(24, nil, func(n int) client.Client {
		shape := [...][2]int{{4, 100}, {client.Wide - 1, 12}, {8, 30}, {3, 100}, {client.Wide - 1, 4}, {2, 550}}[n%6]
		return d.Stream(shape[0], shape[1])
	})
	p.steps = shortWork
	return p
}

func counts(d *client.Drawer) plan {
	list := trials(share{[]int{16, 32, 70, client.Throng}, 1500, d.Ways(), 10 * d.Ways()}, own(d, 4, manyCalls, 100_000, 4*d.Ways(), 1000))
	return byTrial(list, 100, nil, func(t trial) client.Client { return d.Long(t.number, t.count) })
}

// brim is the number of the trial that has both the largest size and the most calls.
const brim = -1

func greatCounts(d *client.Drawer) plan {
	var list []trial
	// Code that counts to no such number may still run out of something.
	for way := range d.Ways() {
		if d.Cheap(way) {
			list = append(list, trial{10 * client.Throng, way})
		}
	}
	// Code that has any number in it may work out a larger one.
	for way := range d.Ways() {
		if d.Flows(way) && len(d.Thresholds(5, client.Longest)) > 0 {
			list = append(list, trial{client.Longest - 100, way})
		}
	}
	counter := slices.IndexFunc(d.Waits, d.Unbounded)
	if counter >= 0 && len(d.Thresholds(client.Throng, math.MaxInt)) > 0 {
		list = append(list, trial{client.Longest, brim})
	}
	list = append(list, trials(own(d, manyCalls+1, client.Longest, 300_000, 2*d.Ways(), 10*d.Ways()))...)
	return byTrial(list, 100, []stress.Strategy{stress.Steady}, func(t trial) client.Client {
		if t.number == brim {
			return d.Brim(d.Waits[counter])
		}
		return d.Long(t.number, t.count)
	})
}

func throngs(d *client.Drawer) plan {
	op := slices.IndexFunc(d.Ops, func(op client.Op) bool { return op.Many })
	list := trials(share{[]int{70, client.Throng - 2}, 1000, 4, 10}, own(d, client.Wide, client.Throng-2, 4000, 4, 30))
	return byTrial(list, 300, []stress.Strategy{stress.Steady}, func(t trial) client.Client { return d.Throng(op, t.count+2, t.number) })
}
