package model

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/anishathalye/porcupine"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const smallCapacity = 2

// pipe is a bounded queue whose Get does not wait, and whose Put does.
var pipe = Model[struct{}, List]{
	New: func() struct{} { return struct{}{} }, Basics: "A.Put",
	Ops: []Op[struct{}, List]{{
		Name: "Put", Args: []Arg{Item}, Call: func(struct{}, *Call) {},
		Effect: func(items *List, c *Call) {
			c.WaitWhile(items.Len() == smallCapacity, "room", "it is full")
			items.Add(c.Arg)
		},
	}, {
		Name: "Get", Takes: OldestItem, Call: func(struct{}, *Call) {},
		Effect: func(items *List, c *Call) {
			n := items.Len()
			c.Returns(Maybe(items.Take(0), n > 0), "order")
		},
	}},
}

var pipeForPorcupine = porcupine.Model{
	Init: func() any { return List{} },
	Step: func(state, input, _ any) (bool, any) {
		items, c := state.(List), input.(*Call)
		n := items.Len()
		if c.Name == "Put" {
			items.Add(c.Arg)
			return n < smallCapacity, items
		}
		return c.Result == Maybe(items.Take(0), n > 0), items
	},
}

// drawHistory returns the events of calls that take effect at random moments, of which some
// may then get a result at random.
func drawHistory(random *rand.Rand, t *table) (events []event, calls []*Call) {
	var items List
	var present, done []*Call
	for now := Moment(1); len(calls) < 9 || len(present) > 0; now++ {
		if len(calls) < 9 && len(present) < 4 && (len(present) == 0 || random.IntN(2) == 0) {
			m := t.chosen[random.IntN(2)]
			c := &Call{Name: m.name, Arg: 1 + random.IntN(4), at: Times{Began: now}, method: m}
			events = append(events, event{kind: begins, now: now, call: c, present: slices.Clone(present)})
			present, calls = append(present, c), append(calls, c)
			continue
		}
		i := random.IntN(len(present))
		switch c, n := present[i], items.Len(); {
		case slices.Contains(done, c):
			events = append(events, event{kind: ends, now: now, call: c, present: slices.Clone(present)})
			present = slices.Delete(present, i, i+1)
		case c.Name == "Get":
			if c.Result, done = Maybe(items.Take(0), n > 0), append(done, c); random.IntN(8) == 0 {
				c.Result = Maybe(1+random.IntN(4), random.IntN(3) > 0)
			}
		case n < smallCapacity || random.IntN(8) == 0:
			items.Add(c.Arg)
			done = append(done, c)
		}
	}
	return events, calls
}

func judgeHistory(o oracle, events []event) bool {
	for _, e := range events {
		e.call.at.Returned = 0
	}
	for _, e := range events {
		if e.kind == ends {
			e.call.at.Returned = e.now
		}
		// Looking at a rest that does not come must change nothing.
		o.try(event{kind: rests, now: e.now, present: e.present})
		if r := o.add(e); !r.allowed {
			return r.unknown
		}
	}
	return true
}

func TestTheJudgeAgreesWithPorcupine(t *testing.T) {
	table, random := pipe.compile(), rand.New(rand.NewPCG(2, 2))
	o, allowed, blurred := table.newOracle(), 0, 0
	const histories = 3000
	for n := range histories {
		events, calls := drawHistory(random, table)
		var ops []porcupine.Operation
		for _, c := range calls {
			end := events[slices.IndexFunc(events, func(e event) bool { return e.call == c && e.kind == ends })]
			ops = append(ops, porcupine.Operation{Input: c, Call: int64(c.at.Began), Return: int64(end.now)})
		}
		want := porcupine.CheckOperations(pipeForPorcupine, ops)
		o.start(0)
		got := judgeHistory(o, events)
		if o.(*history[List]).blurred {
			blurred++
			require.True(t, got || !want, "history %d", n)
		} else {
			require.Equal(t, want, got, "history %d", n)
		}
		if want {
			allowed++
			o.start(0)
			o.blur()
			require.True(t, judgeHistory(o, events), "blurring may only allow more: history %d", n)
		}
	}
	assert.Less(t, blurred, histories/20, "nearly all are judged exactly")
	assert.Less(t, math.Abs(float64(allowed)/histories-0.5), 0.3, "both verdicts are common")
}
