package result

import (
	"cmp"
	"fmt"
)

// Coverage is what the searches have shown besides their verdicts. It never moves a score.
type Coverage struct {
	// Proof is there only if nothing failed.
	Proof *Proof `json:"proof,omitempty"`
	// Unreached are the blocks of the answer that no schedule ran.
	Unreached []Place `json:"unreached,omitempty"`
}

// Proof says that every client of one instance with up to so many threads, and calls in all, kept
// every promise but those on starvation, cost and lock-freedom, on every schedule with up to so
// many injected faults.
type Proof struct {
	Threads int `json:"threads"`
	Calls   int `json:"calls"`
	Faults  int `json:"faults"`
}

// String is the proof as a student reads it.
func (p Proof) String() string {
	faults := ""
	if p.Faults > 0 {
		faults = ", even if one wait or store fails for no reason"
	}
	return fmt.Sprintf("No use of one instance with up to %d threads and %d calls gives a wrong result, deadlock, race or leak, for the values tried%s.", p.Threads, p.Calls, faults)
}

// Place is a line of a submission.
type Place struct {
	File string `json:"file"`
	Line int    `json:"line"`
}

// Compare orders places by file and line.
func (p Place) Compare(q Place) int {
	return cmp.Or(cmp.Compare(p.File, q.File), cmp.Compare(p.Line, q.Line))
}
