// Package client describes uses of the code under test as data, so that they can be
// drawn, shrunk and put in a replay token. Package model plays them.
//
// Any client is legal: whoever plays it leaves out a move that the callers' rules do not
// allow just then, and adds the calls that take and give back what a move needs.
package client

import "slices"

// Client is one use of one or two instances.
type Client struct {
	// Sizes has the argument of New for each instance.
	Sizes []int
	// Items are the items to give, over and over. With none, they count up from 1.
	Items []int
	// Seats has the seat of each of the first threads. The others sit at their own number.
	Seats []int
	// Width is the number that Fresh stays below.
	Width int
	Moves []Move
}

// Move is one thing that the main thread does, or asks of another. A thread does what it
// is asked in order, and only while the main thread is in a Rest or a Pause.
type Move struct {
	Kind Kind
	// Who is a thread's number, or Fresh, Same, Oldest or Newest.
	Who int
	// On is an instance, and Op a method or Again.
	On, Op int
	// Args are wrapped into the method's ranges.
	Args [2]int
	// Keep has the thread go on holding what the call takes, or needs.
	Keep bool
	// N is as its Kind says. A Call adds N times the number of its loop's pass to Args[0].
	N    int
	Body []Move
}

// Kind is the sort of a move.
type Kind uint8

// The kinds of move.
const (
	// Call has a thread call Op. If it holds the instance and Op does not need that, it
	// gives it back first.
	Call Kind = iota
	// Rest waits until nothing else can move, and judges the calls that are left.
	Rest
	// Leave has a thread give back what it took last.
	Leave
	// Repeat makes the moves of Body N times.
	Repeat
	// While is Repeat, for only as long as a thread stays inside the call that it is in.
	While
	// First makes the moves of Body until the threads have carried out N of them.
	First
	// Open lets N threads make Args[0] calls in all, each of which is a choice of the search.
	Open
	// Make calls New, which otherwise happens when an instance is first used.
	Make
	// Spare calls New N times, for instances that are never used.
	Spare
	// Unwind has holders leave and helps waiters, until there are none.
	Unwind
	// Retire ends the threads that have nothing to do, so that later calls come from new ones.
	Retire
	// Pause lets the others go on, a spinner for N steps, and judges nothing.
	Pause
	// Stall lets a thread take N more steps, and then keeps it preempted until Resume or Rest.
	Stall
	// Race is Stall that counts only steps which compete with other threads, and Compare only
	// those which compare first.
	Race
	Compare
	// Resume ends those, and Jinx.
	Resume
	// Ambush resumes a stalled thread, and stops the others, once what it is about to compare
	// has changed and changed back more than N times.
	Ambush
	// Lose has a thread, or with Oldest all that are inside a call, lose every race and choice from now on.
	Lose
	// Jinx injects a fault at each of a thread's next N chances.
	Jinx
	// Freeze lets the search stop a thread, or any goroutine of the code's own, for ever.
	Freeze
	// Abandon has the client end with whatever is left in the instance.
	Abandon
	// Cancel has a thread end the context of a call under way, which Args[0] counts from the oldest.
	Cancel
	// Elapse is Rest, and then moves the clock by more than half of a long time-out.
	Elapse
	kinds
)

// What Who can be besides a number.
const (
	Fresh  = -1 - iota // a thread, other than 0, that holds nothing and has nothing to do
	Same               // the thread of the last move that had one
	Oldest             // of the threads that hold the instance and have nothing to do
	Newest
)

// Again is the Op that is the last call that the thread was asked for.
const Again = -1

// The bounds of what the handouts say is tried.
const (
	Wide    = 41     // threads
	Throng  = 1100   // threads, in a method that any number may be in
	Longest = 70_000 // calls of a kind, and sizes
)

// The bounds of a plain client.
const (
	plainThreads = 8
	plainCalls   = 48
	plainSize    = 8
)

// Large reports whether c has a large instance, many threads or many calls.
func (c Client) Large() bool {
	t := tallyOf(c.Moves)
	return slices.Max(c.Sizes) > plainSize || t.calls > plainCalls || min(c.Width, t.fresh+t.numbered) > plainThreads
}

// Special reports whether c makes more than one instance, or freezes a thread.
func (c Client) Special() bool { return len(c.Sizes) > 1 || tallyOf(c.Moves).special }

type tally struct {
	calls, fresh, numbered int
	special                bool
}

func tallyOf(moves []Move) (t tally) {
	for _, m := range moves {
		body := tallyOf(m.Body)
		if m.Kind == First {
			t.calls, t.fresh = t.calls+min(m.N, body.calls), t.fresh+min(m.N, body.fresh)
		} else {
			t.calls, t.fresh = t.calls+m.N*body.calls, t.fresh+m.N*body.fresh
		}
		t.numbered, t.special = max(t.numbered, body.numbered), t.special || body.special || m.Kind == Freeze || m.Kind == Spare
		if m.Kind == Call {
			t.calls, t.numbered = t.calls+1, max(t.numbered, m.Who+1)
			if m.Who == Fresh {
				t.fresh++
			}
		}
	}
	return t
}
