package cause

import "github.com/synclab-kit/synclab/stress"

// Pattern names a usual mistake.
type Pattern string

// The patterns.
const (
	CopiedReceiver  Pattern = "copied-receiver"
	OtherMutex      Pattern = "cond-on-other-mutex"
	PackageState    Pattern = "package-state"
	Unguarded       Pattern = "unguarded-access"
	EndlessHelper   Pattern = "endless-goroutine"
	Wraps           Pattern = "number-wraps"
	FixedLimit      Pattern = "fixed-limit"
	GivesUp         Pattern = "loop-gives-up"
	IfForWait       Pattern = "if-for-wait"
	TrustsWakeUp    Pattern = "trusts-wake-up"
	StaleValue      Pattern = "stale-value"
	CheckThenAct    Pattern = "check-then-act"
	EarlyRelease    Pattern = "early-release"
	ReusedValue     Pattern = "same-value-again"
	FlagForCount    Pattern = "flag-for-count"
	Polls           Pattern = "polls"
	NeverSleeps     Pattern = "futex-never-sleeps"
	WritesAsItWaits Pattern = "writes-while-waiting"
	LockCycle       Pattern = "lock-cycle"
	SleepsHolding   Pattern = "sleeps-holding-lock"
	NeverReleased   Pattern = "never-released"
	WrongWaiter     Pattern = "wrong-waiter"
	TooFewWoken     Pattern = "too-few-woken"
	EarlyWakeUp     Pattern = "wake-up-before-sleep"
	SkippedWakeUp   Pattern = "skipped-wake-up"
	MissingWakeUp   Pattern = "missing-wake-up"
)

// A hint asks the question whose answer leads to the mend. It names no line and no edit.
var hints = map[Pattern]string{
	CopiedReceiver:  "Which object does each method really work on, and when is that copy made?",
	OtherMutex:      "Which lock does Wait give up and take again, and where was that decided?",
	PackageState:    "Does any state live outside the value that New returns?",
	Unguarded:       "What does each of the two threads hold at its access, and is it the same thing?",
	EndlessHelper:   "What ends that goroutine? The specs call Close last, if there is one.",
	Wraps:           "How large can that number get, and what does its type do then?",
	FixedLimit:      "What does the code do once there are more threads, items or tries than it has allowed for?",
	GivesUp:         "When that loop ends, does the code after it know why?",
	IfForWait:       "Who else may run between a wake-up and the moment that the woken thread goes on?",
	TrustsWakeUp:    "What does a thread really know when its wait returns?",
	StaleValue:      "What may other threads have changed since this one last looked?",
	CheckThenAct:    "What if another thread runs between looking at a value and acting on it?",
	EarlyRelease:    "What has this thread still to do at the moment that it lets another go on?",
	ReusedValue:     "If a comparison finds the value that it expects, can nothing have changed meanwhile?",
	FlagForCount:    "How many threads can that value stand for at once, and which of them clears it?",
	Polls:           "What lets a thread give up the processor until something changes?",
	NeverSleeps:     "FutexWait sleeps only while the word holds the value given. What does it hold by then?",
	WritesAsItWaits: "Can a waiter find out that the lock is still held without trying to take it?",
	LockCycle:       "In which order does each thread take what it needs, and can all of them have only their first?",
	SleepsHolding:   "What does the sleeper still hold, and who needs that in order to wake it?",
	NeverReleased:   "On each way out of the method, what has been taken and not given back?",
	WrongWaiter:     "Who may be waiting there, and can every one of them use the wake-up?",
	TooFewWoken:     "How many waiters can go on after this change, and how many are told?",
	EarlyWakeUp:     "What becomes of a wake-up that comes just before the thread goes to sleep?",
	SkippedWakeUp:   "How does the code decide that nobody needs waking, and when is that wrong?",
	MissingWakeUp:   "Which call should have woken the sleeper, and whom did it tell?",
}

var hintsByKind = map[stress.Kind]string{
	stress.Invariant:  "Which step of the trace first leaves the state other than you meant it to be?",
	stress.Deadlock:   "What is the sleeper waiting for, and which call should have brought it about?",
	stress.Livelock:   "What would have to change for that loop to end, and who is left to change it?",
	stress.BusyWait:   hints[Polls],
	stress.Starvation: "What stops newcomers from going ahead of a thread that has been waiting?",
	stress.DataRace:   "What orders the first thread's access before the second's?",
	stress.Panic:      "What does that line take for granted, and which step made it untrue?",
	stress.Leak:       hints[EndlessHelper],
}

// Hint returns the question that fits a pattern, or "".
func (p Pattern) Hint() string { return hints[p] }

// Structural reports whether a pattern breaks code even for a single thread, so that it is worth naming before the basics pass.
func (p Pattern) Structural() bool { return p == CopiedReceiver || p == OtherMutex }

// HintFor returns the question that fits any failure of a kind, or "".
func HintFor(kind stress.Kind) string { return hintsByKind[kind] }
