// Package model turns a small sequential statement of a promise into a suite.
//
// A [Model] has a state and, for each method, says when a call has to wait, and what it
// does and returns. From that the package makes up clients: every small one, larger
// ones from the seed, long ones at the sizes that the answer's own code names, and
// adversaries. It judges each run as it goes. A return is wrong if no order of the calls
// allows it. When nothing can move, a call that is still inside is wrong unless the
// model has it wait. A failure is shown in the smallest client found that has it.
//
// A model's functions must depend on nothing but their arguments, and change nothing else.
package model

import "github.com/synclab-kit/synclab/spec/suite"

// Model says what code behind the interface I must do. S is the state of one instance.
type Model[I any, S comparable] struct {
	// New makes an instance. For a factory that takes a size, set NewSized instead.
	New      func() I
	NewSized func(size int) I
	// Least is the smallest size.
	Least int
	// Most, if set, is a size far above 70,000, at which small clients are played too.
	Most int
	// Party says that the same threads make all calls, and that the size is their number.
	Party bool
	// Start, if set, gives the state of a new instance. Otherwise that is the zero S.
	Start func(size int) S
	Ops   []Op[I, S]

	// Basics is the client of the basics, as for [Model.Script]. Code that does nothing must fail it.
	Basics string
	// Panics is the promise that pays for a panic. By default it is the first after the basics.
	Panics string
	// Faults, if set, is the promise to survive injected faults, such as spurious wake-ups.
	Faults string
	// LockFree, if set, is the promise that calls return while any one thread is frozen.
	LockFree string
	// Fair, if set, is a promise that [Call.Starves] names. It adds endless streams of callers.
	Fair string
	// Returned, if set, is called after New and after each call, to check what is not in the
	// state, such as a cost. It reports through c.Thread.
	Returned func(impl I, c *Call)
}

// Op is one method.
//
// A call has up to three moments. Begin is when it is made, and End when it returns.
// Effect is any one instant between the two: the judge looks for an order of all Effects
// that explains the run. So the plain way to write a method is as one Effect. Where its
// moment cannot matter, Begin and End are exact and faster: give at Begin, and take at End.
//
// An Effect knows its call's arguments, but not its result, who makes it, or the other calls.
// Only WaitWhile, MayWait, Must and Returns may depend on what an Effect has done.
type Op[I any, S comparable] struct {
	// Name may go on after a slash, so that one method can be several Ops, as in "Add/negative".
	Name string
	// Call makes the call, with c.Arg and c.Arg2, and sets c.Result if there is one.
	Call func(impl I, c *Call)
	// Args says what is passed, for up to two arguments.
	Args []Arg

	Begin, Effect, End func(s *S, c *Call)

	// Enter and Exit are two more moments of a call with a Func: when the code runs it, and when it
	// ends. It may be run once, or not at all; Runs names that promise. No Op may then have an Effect.
	Enter, Exit func(s *S, c *Call)
	Runs        string

	// Expiry names the promise that a call with a Timeout or a Context gives up when that has
	// expired, and not before. Giving up is returning false or an error. Such a call has no Effect
	// and no End, and takes nothing; GiveUp, if set, takes back what its Begin did.
	Expiry string
	GiveUp func(s *S, c *Call)

	// Undo names the method that gives back what this one takes. The same thread calls it, with
	// the same arguments, before it takes anything more from the instance.
	Undo string
	// Within names the method whose hold a caller must have.
	Within string
	// Own marks the callers' own locking, which a proof does not count as a call.
	Own bool
	// Allowed, if set, is any other rule for callers.
	Allowed func(s S, c *Call) bool
	// Takes says that the result is an Item, and which one.
	Takes Order
	// Audit marks a call that shows what is left. A client ends by making it until it has
	// to wait or changes nothing.
	Audit bool
	// Many lets over 1,000 threads be in the call, or hold what it takes. Otherwise about 40 are.
	Many bool
	// Rare keeps a call after which nothing is promised out of most clients.
	Rare bool
}

// Order says which item a call takes. It must agree with the call's Effect: in a run with
// too many calls at once to try their orders, items are checked against this alone.
type Order uint8

// The orders.
const (
	AnyItem Order = iota + 1
	OldestItem
	NewestItem
)

// Suite returns the suite that checks the model, for [suite.Declare]. Scenes may be added to it.
//
// The basics come first among the promises. The clients for Faults, LockFree, Fair,
// [suite.TwoInstances] and [suite.LongAndWide] are there only if their promise is listed.
// It panics if the model is malformed.
func (m Model[I, S]) Suite(name string, promises ...suite.Promise) suite.Suite {
	return suite.Suite{Name: name, Promises: promises, Scenes: m.compile().scenes(promises)}
}
