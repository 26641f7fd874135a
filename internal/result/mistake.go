package result

import "cmp"

// Mistake names the cause of a failure, in words for an instructor.
type Mistake string

// The mistakes that a mend can undo.
const (
	IfForFor       Mistake = "`if` for `for` around a wait"
	ForForIf       Mistake = "a loop that should run at most once"
	WakesOne       Mistake = "one waiter is woken where all must be"
	WakesAll       Mistake = "all waiters are woken where one must be"
	WakesSometimes Mistake = "a wake-up is given only in some cases"
	Polls          Mistake = "a waiter polls"
	NoWakeUp       Mistake = "a wake-up or release is missing"
	CopiedReceiver Mistake = "a value receiver copies the instance"
	Unguarded      Mistake = "shared state is used outside the lock"
	LockDropped    Mistake = "the lock is dropped in the middle of an operation"
	StaleValue     Mistake = "a value is read too early, and used when it is stale"
	WrongOrder     Mistake = "steps are in the wrong order"
	TwoSteps       Mistake = "two steps where one atomic step is needed"
	WrongVariable  Mistake = "the wrong lock, condition or field is used"
	WrongTest      Mistake = "a condition is wrong or incomplete"
	WrongValue     Mistake = "a value is wrong, or off by one"
	Superfluous    Mistake = "a statement too many"
	GivesUp        Mistake = "a loop gives up after a fixed number of tries"
	NarrowInteger  Mistake = "an integer type is too narrow"
	FixedLimit     Mistake = "a count or size is limited"
	SharedState    Mistake = "state is kept in a package variable"
)

// patterns words each pattern. One that a mend can undo has the mend's words, so that a class has one group for both.
var patterns = map[string]Mistake{
	"copied-receiver":      CopiedReceiver,
	"cond-on-other-mutex":  "a Cond is tied to another mutex",
	"package-state":        SharedState,
	"unguarded-access":     Unguarded,
	"endless-goroutine":    "a goroutine never ends",
	"number-wraps":         NarrowInteger,
	"fixed-limit":          FixedLimit,
	"loop-gives-up":        GivesUp,
	"if-for-wait":          IfForFor,
	"trusts-wake-up":       "a wait that returns for no reason is trusted",
	"stale-value":          StaleValue,
	"check-then-act":       TwoSteps,
	"early-release":        "another thread is let go too early",
	"same-value-again":     "a compare-and-swap is fooled by a value that has come back",
	"polls":                Polls,
	"futex-never-sleeps":   "FutexWait is given a value that the word does not hold",
	"writes-while-waiting": "a waiter keeps writing",
	"lock-cycle":           "locks are taken in a cycle",
	"sleeps-holding-lock":  "a thread sleeps while it holds a lock",
	"never-released":       NoWakeUp,
	"wrong-waiter":         WakesOne,
	"too-few-woken":        WakesOne,
	"wake-up-before-sleep": "a wake-up comes before the sleep, and is lost",
	"skipped-wake-up":      WakesSometimes,
	"missing-wake-up":      NoWakeUp,
}

// Mistake is the cause that a mend has shown, or else that of the pattern, or else "".
func (f Failure) Mistake() Mistake {
	return cmp.Or(f.Cause, patterns[f.Pattern], Mistake(f.Pattern))
}
