package stress

// Action says what an Event is.
type Action uint8

// The actions. Those of an operation come first.
const (
	Operates Action = iota // any operation that no other action fits
	Acquires               // a lock, a permit, a monitor or the processor
	Releases
	Blocks // before a lock that is held
	Sleeps
	Resumes
	Signals // whoever waits on the object, and is lost if nobody does
	Loads   // atomically, as are the next three
	Stores
	Updates
	Misses // a comparison fails, so nothing is stored or nobody sleeps
	Starts // a goroutine
	Crashes

	Reads // plain memory
	Writes
	Tests  // a condition
	Enters // a block of the Program
	Rouses // the thread Object, in the operation that follows
	Loops  // Object more turns, which were not recorded

	Calls
	Returns
	Prints
	Preempted
	Remarks
)

// Operation reports whether a is what a stand-in does.
func (a Action) Operation() bool { return a <= Crashes }

// Sees reports whether a looks at the value of its object.
func (a Action) Sees() bool { return a == Reads || a == Loads || a == Updates || a == Misses }

// Sets reports whether a gives its object a value.
func (a Action) Sets() bool { return a == Writes || a == Stores || a == Updates }

// Event is one thing that a thread did in a recorded schedule.
type Event struct {
	Action Action
	// Holds is the outcome of a test.
	Holds bool
	// Injected says that the outcome is a fault, such as a wake-up for no reason.
	Injected bool
	// Races marks the two accesses of the race that was found.
	Races bool

	Thread int32
	// Call numbers the calls from 1. All that a thread does outside any counts as one more.
	// It is 0 for what the scenario does, and while package variables are initialised.
	Call int32
	// Site indexes the Sites of the Program or, for Enters, its Blocks.
	Site int32
	// Object numbers variables and primitives from 1.
	Object int32

	serial int32 // among all events, those dropped since included

	// Name is that of the operation, such as "Wait()", or the text of a call, print or remark.
	Name string
	// Outcome is the result of a call, or follows the operation in a row, such as "sleeps".
	Outcome string
	// Old and Value are what the object held before and after. Values that are equal read the same.
	Old, Value string
}

// Record is all that led up to a failure.
type Record struct {
	Failure
	Program *Program
	Events  []Event
	// Threads has the names, by id.
	Threads []string
	// Subjects are the threads that the failure is about, the chief one first.
	Subjects []int32

	scenario Scenario
	whole    Schedule
	end      []Part // see longRun
}

// Place returns where an event happened.
func (r *Record) Place(e *Event) Site {
	if e.Action == Enters {
		return r.Program.Blocks[e.Site]
	}
	return r.Program.site(int(e.Site))
}
