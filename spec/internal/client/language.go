package client

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

const minInt, maxInt = math.MinInt, math.MaxInt

// Language is what drawing clients needs to know of a model.
type Language struct {
	// Ops are the methods that a move may name.
	Ops []Op
	// Sized says that New takes a size, which is at least Least.
	Sized bool
	Least int
	// Most, if set, is a size far above Longest.
	Most int
	// Seated says that an instance has a thread for each unit of its size, and Party that those are alike.
	Seated, Party bool
	// Timed and Cancels say that calls may have a time-out or a context.
	Timed, Cancels bool
	// Items says that calls hand items over.
	Items bool
	// Faulty says that a promise is about injected faults.
	Faulty bool
	// Fair says that no stream of calls may keep a blocked one out.
	Fair bool
	// Waits are the ways in which a call comes to wait.
	Waits []Wait
}

// Op is a method.
type Op struct {
	Name string
	// Args is how many of a move's Args it uses.
	Args int
	// Holds says that it takes something, or needs something taken, that its caller gives back.
	Holds bool
	// Within says that it needs something taken.
	Within bool
	// Many says that any number of threads may be in it, or hold what it takes.
	Many bool
	// Rare says that it ends a run, so few clients have it.
	Rare bool
}

// Wait says that a call of Op waits after some calls of Fill, and goes on after one of Help.
type Wait struct {
	Op, Fill int
	// Fills is how many calls of Fill that takes: 0, 1 or BySize.
	Fills int
	// Help is a method, or ByLeaving.
	Help int
	// Instead are other methods of which one call serves as well as Help.
	Instead []int
	// More are the methods that other threads must call besides.
	More []int
	// Fixed says that it takes certain arguments.
	Fixed                      bool
	OpArgs, FillArgs, HelpArgs [2]int
}

// What Fills and Help can be besides a number.
const (
	BySize    = -1
	ByLeaving = -1
)

// Script reads a client such as "New(2) A.Put B.Get*3 A.Lock A.-". Each call names its
// thread, may have arguments and a count, and is followed by a Rest. A thread keeps what
// it takes until "-", or until its next call.
func (l *Language) Script(text string) (Client, error) {
	c := Client{Sizes: []int{l.Least}}
	for _, word := range strings.Fields(text) {
		call, times, counted := strings.Cut(word, "*")
		call, arg, _ := strings.Cut(strings.TrimSuffix(call, ")"), "(")
		who, name, _ := strings.Cut(call, ".")
		m, n := Move{}, 1
		var err error
		for i, number := range strings.SplitN(arg, ",", len(m.Args)) {
			if arg != "" && err == nil {
				m.Args[i], err = strconv.Atoi(number)
			}
		}
		if counted && err == nil {
			n, err = strconv.Atoi(times)
		}
		m.Op = slices.IndexFunc(l.Ops, func(op Op) bool { return op.Name == name })
		switch {
		case err != nil:
			return c, fmt.Errorf("%q has no whole number where one belongs", word)
		case call == "New":
			c.Sizes[0] = m.Args[0]
			continue
		case len(who) != 1 || who[0] < 'A' || who[0] > 'Z':
			return c, fmt.Errorf("%q must begin with a thread, as in A.%s", word, l.Ops[0].Name)
		case name == "-":
			m.Kind, m.Op = Leave, 0
		case m.Op < 0:
			return c, fmt.Errorf("%q names no method that a thread may choose to call", word)
		}
		m.Who, m.Keep = int(who[0]-'A'), !l.Ops[m.Op].Within
		c.Moves = append(c.Moves, repeated(n, m), Move{Kind: Rest})
	}
	return c, nil
}

// repeated is m, n times over.
func repeated(n int, m Move) Move {
	if n = max(n, 0); n == 1 {
		return m
	}
	return Move{Kind: Repeat, N: n, Body: []Move{m}}
}
