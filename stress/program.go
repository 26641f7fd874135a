package stress

import "github.com/synclab-kit/synclab/internal/fingerprint"

// Site is a place in the code under test.
type Site struct {
	File string
	Line int
	// Text is the expression as written, such as "m.hint.Store(true)".
	Text string
	// Object is what it acts on, such as "m.hint".
	Object string
}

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
	// Digest changes when the code does.
	Digest uint32
	// Constants are the numbers at which the code may change its behaviour, in rising
	// order: its integer constants and array lengths, and where its narrow types wrap.
	Constants []int64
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
