package verify

import (
	"fmt"
	"io"
	"strings"

	"github.com/synclab-kit/synclab/internal/author/mutate"
	"github.com/synclab-kit/synclab/internal/course/assignment"
)

// Counts says what became of the mutants that compile.
type Counts struct {
	// Killed lose points. Recorded keep them all, for a reason on record, and
	// Survived for none. Ungraded met a fault of the grader's.
	Killed, Recorded, Survived, Ungraded int
}

// Add adds other to c.
func (c *Counts) Add(other Counts) {
	c.Killed += other.Killed
	c.Recorded += other.Recorded
	c.Survived += other.Survived
	c.Ungraded += other.Ungraded
}

func (c Counts) String() string {
	text := fmt.Sprintf("%d mutants compile: %d killed, %d recorded as right, %d unexplained",
		c.Killed+c.Recorded+c.Survived+c.Ungraded, c.Killed, c.Recorded, c.Survived)
	if c.Ungraded > 0 {
		text += fmt.Sprintf(", %d not graded", c.Ungraded)
	}
	return text
}

// Survivor is a mutant that gets full marks, and has no record.
type Survivor struct{ Name, Diff string }

// MutationReport is the outcome of a Mutation.
type MutationReport struct {
	Counts
	ByOperator map[mutate.Operator]int
	Survivors  []Survivor
	// Faults are sentences about stale records and mutants that could not be graded.
	Faults []string
}

func (r *MutationReport) stale(record assignment.Survivor, why string) {
	r.Faults = append(r.Faults, fmt.Sprintf("%s:%d: %q %s", assignment.SurvivorsFile, record.Line, record.Mutant, why))
}

// Sound reports whether every mutant is killed or recorded, and every record is true.
func (r MutationReport) Sound() bool { return len(r.Survivors)+len(r.Faults) == 0 }

// Print writes the report on the assignment id.
func (r MutationReport) Print(w io.Writer, id string) {
	for _, s := range r.Survivors {
		fmt.Fprintf(w, "\nSURVIVED  %s\n%s", s.Name, s.Diff)
	}
	if len(r.Survivors) > 0 {
		fmt.Fprintf(w, "\nKill each with a better spec or, if it is still a right answer, say why in %s:\n\n- why:\n  mutants:\n", assignment.SurvivorsFile)
		for _, s := range r.Survivors {
			fmt.Fprintf(w, "    - %q\n", s.Name)
		}
		fmt.Fprintln(w)
	}
	for _, fault := range r.Faults {
		fmt.Fprintf(w, "FAIL  %s: %s\n", id, fault)
	}
	status := "FAIL"
	if r.Sound() {
		status = "ok  "
	}
	var operators []string
	for _, op := range mutate.Operators() {
		if n := r.ByOperator[op]; n > 0 {
			operators = append(operators, fmt.Sprint(op, " ", n))
		}
	}
	fmt.Fprintf(w, "%s  %s: %s\n      %s\n", status, id, r.Counts, strings.Join(operators, ", "))
}
