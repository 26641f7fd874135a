package stress

import (
	"strconv"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
)

// Site is a place in the code under test.
type Site struct {
	File string
	Line int
	// Text is the expression as written, such as "m.hint.Store(true)".
	Text string
	// Object is what it acts on, such as "m.hint".
	Object string
	// Into is the variable that a read is assigned to, as in "slot :=", or the method that a Copy is for.
	Into string
	Role Role
	// Library says that it is in a dependency, whose plain accesses a trace shows only if they race.
	Library bool
}

// Role marks a plain access that is out of the ordinary.
type Role uint8

// The roles.
const (
	// Copy reads a whole value to call a method that has a value receiver.
	Copy Role = iota + 1
	// LaterTarget writes any but the first target of an assignment.
	LaterTarget
	// Aside reads only in order to print. No schedule counts it, so a print can be added to a replay.
	Aside
)

func (s Site) copying() string {
	return "copies all of " + clip(s.Object) + " to call " + clip(s.Into)
}

// Receiver is the name by which the methods of a type call their receiver.
type Receiver struct{ Type, Name string }

// Program describes rewritten code.
type Program struct {
	// Sites is indexed by the numbers that the code passes to its thread.
	// Index 0 is an unknown place.
	Sites []Site
	// Blocks are the places where its blocks begin.
	Blocks []Site
	// Init resets package variables and runs initialisers. Every schedule
	// starts with it.
	Init func()
	// Open says that the code is anybody's, of many files, and bound by no rules.
	Open bool
	// Faultless says that it uses nothing into which a fault can be injected.
	Faultless bool
	// Digest changes when the code does. Silent, if set, does too, unless only prints have changed.
	Digest, Silent uint32
	// Constants are the numbers at which the code may change its behaviour, in rising
	// order: its integer constants and array lengths, and where its narrow types wrap.
	Constants []int64

	// Files counts the source files that people wrote.
	Files     int
	Receivers []Receiver
	// Outline is for whoever looks for the cause of a failure. The scheduler does not read it.
	Outline string
}

// Where writes "line 20" or, if there are several files, "queue.go:20".
func (p *Program) Where(s Site) string {
	if p.Files > 1 {
		return s.File + ":" + strconv.Itoa(s.Line)
	}
	return "line " + strconv.Itoa(s.Line)
}

// asides marks the sites with that role, and is nil if there are none.
func (p *Program) asides() (marks []bool) {
	for i, s := range p.Sites {
		if s.Role == Aside {
			marks = append(marks, make([]bool, i+1-len(marks))...)
			marks[i] = true
		}
	}
	return marks
}

func (p *Program) site(i int) Site {
	if i <= 0 || i >= len(p.Sites) {
		return Site{}
	}
	return p.Sites[i]
}

// Local holds a value that lasts for one schedule. The zero Local is ready.
type Local[T any] struct {
	// Reset, if set, empties the value in place, so that it keeps its memory.
	Reset func(*T)
	// Show, if set, shows as much of the value as the future depends on. Otherwise no state of
	// a schedule that has used it is the same as another.
	Show func(*T, *fingerprint.Walk)

	run   uint64
	value T
}

// Get returns the value for the schedule that t runs in.
func (l *Local[T]) Get(t *Thread) *T {
	if l.run != t.run.serial {
		l.run = t.run.serial
		if l.Reset != nil {
			l.Reset(&l.value)
		} else {
			l.value = *new(T)
		}
		if t.run.hidden = t.run.hidden || l.Show == nil; t.run.proving && l.Show != nil {
			t.Shows(func(w *fingerprint.Walk) { l.Show(&l.value, w) })
		}
	}
	return &l.value
}

// Counter names something that specs put a price on.
type Counter int

// The counters.
const (
	FutexCalls   Counter = iota
	AtomicWrites         // a failed swap or compare-and-swap counts
	counters
)

// Count adds one to a counter of t.
func (t *Thread) Count(c Counter) {
	t.counts[c]++
	t.run.counts[c]++
}

// Counted returns a counter of t.
func (t *Thread) Counted(c Counter) int { return t.counts[c] }

// Total returns the sum of a counter over all threads of the schedule.
func (t *Thread) Total(c Counter) int { return t.run.counts[c] }
