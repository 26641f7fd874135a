// Package result declares what grading produces. Reports read these types and
// nothing else. They hold no time, path or address, so the same code and seed
// give the same bytes.
package result

// Version is the format version of results.json.
const Version = 1

// Results is one run over one assignment.
type Results struct {
	Version     int          `json:"version"`
	Assignment  string       `json:"assignment"`
	Seed        int64        `json:"seed"`
	Submissions []Submission `json:"submissions"`
}

// Status says how far a submission got.
type Status string

// The statuses of a submission.
const (
	Graded   Status = "graded"
	Rejected Status = "rejected" // score 0, with problems
	Error    Status = "error"    // the grader's fault: no score, never a 0
)

// Submission is one student's outcome.
type Submission struct {
	ID       string    `json:"id"`
	Status   Status    `json:"status"`
	Score    *int      `json:"score"`
	Max      int       `json:"max"`
	Problems []Problem `json:"problems"`
	Specs    []Spec    `json:"specs"`
	Coverage

	// Error is the cause when Status is Error.
	Error   string   `json:"error,omitempty"`
	Student *Student `json:"student,omitempty"`
	Native  *Native  `json:"native,omitempty"`
	// Review says in sentences what a person should check in what was handed in.
	Review []string `json:"review,omitempty"`

	// Sources is the code that was graded, for pages that show it.
	Sources []Source `json:"-"`
}

// Student is what a download says about who submitted.
type Student struct {
	Platform string `json:"platform"` // canvas, moodle, blackboard, brightspace or gradescope
	Name     string `json:"name,omitempty"`
	UserID   string `json:"user_id,omitempty"` // the key of the platform's gradebook
	Late     bool   `json:"late,omitempty"`
}

// Source is one Go file: UTF-8 with LF line ends, and no byte-order mark.
type Source struct {
	Name string `json:"name"` // base name, as the student knows it
	Text string `json:"text"`
}

// ProblemKind says why a submission was rejected.
type ProblemKind string

// The kinds of problem.
const (
	Missing   ProblemKind = "missing"
	Ambiguous ProblemKind = "ambiguous"
	Build     ProblemKind = "build"
	Interface ProblemKind = "interface"
	Rule      ProblemKind = "rule"
	Limit     ProblemKind = "limit"
)

// Problem is one reason for a rejection.
type Problem struct {
	Kind    ProblemKind `json:"kind"`
	Message string      `json:"message"`
	File    string      `json:"file,omitempty"`
	Line    int         `json:"line,omitempty"`
}

// Verdict is the result of one spec.
type Verdict string

// The results of a spec.
const (
	Pass    Verdict = "pass"
	Fail    Verdict = "fail"
	Skipped Verdict = "skipped"
)

// Spec is the outcome of checking one promise.
type Spec struct {
	ID        string   `json:"id"`
	Name      string   `json:"name"`
	Result    Verdict  `json:"result"`
	Points    int      `json:"points"`
	Max       int      `json:"max"`
	Schedules int      `json:"schedules"`
	Failure   *Failure `json:"failure,omitempty"`

	// Note says what a pass tried, or why the spec was skipped.
	Note string `json:"note,omitempty"`
	// Hidden specs are left out of everything that a student reads.
	Hidden bool `json:"hidden,omitempty"`
	// Withheld marks a spec that is skipped because one that it needs is broken. Awaits is
	// the ID of that one, unless it is hidden. A spec that fails may await another too.
	Withheld bool   `json:"withheld,omitempty"`
	Awaits   string `json:"awaits,omitempty"`
}

// Wasteful reports whether the spec fails though the behaviour is right.
func (s Spec) Wasteful() bool {
	f := s.Failure
	return s.Result == Fail && f != nil && (f.Kind == "busy-wait" || f.Kind == "cost" || f.Kind == "leak")
}

// Wrong reports whether the spec fails for more than waste.
func (s Spec) Wrong() bool { return s.Result == Fail && !s.Wasteful() }

// Failure is a broken promise and the schedule that breaks it.
type Failure struct {
	// Kind is invariant, deadlock, livelock, busy-wait, starvation, data-race,
	// panic, leak, cost or limit.
	Kind    string `json:"kind"`
	Message string `json:"message"` // one sentence, without the kind
	Trace   string `json:"trace"`   // the timeline as text, a column for each thread
	Replay  string `json:"replay"`

	Hint string `json:"hint,omitempty"`
	// File and Line are the place in the student's code closest to the fault.
	File     string    `json:"file,omitempty"`
	Line     int       `json:"line,omitempty"`
	Timeline *Timeline `json:"timeline,omitempty"`

	// End is the state that the schedule ends in: "b.n = 0; b.mu is free; nobody waits on b.c."
	End string `json:"end,omitempty"`
	// Suspects are at most three lines where the fault may be, likeliest first.
	Suspects []Place `json:"suspects,omitempty"`
	// Look is the sentence that sends the reader to them: "Look at line 25: ...".
	Look string `json:"look,omitempty"`
	// Pattern names a usual mistake, such as "if-for-wait", where one was recognized.
	Pattern string `json:"pattern,omitempty"`
	// HintOnly says that the course keeps those three from students.
	HintOnly bool `json:"hint_only,omitempty"`
	// Unfolded says that Trace has every step, and is to be shown whole.
	Unfolded bool `json:"unfolded,omitempty"`

	// Mend is a diff with which the whole suite passes, and Cause names the mistake that it
	// undoes. Both are for the instructor only.
	Mend  string  `json:"mend,omitempty"`
	Cause Mistake `json:"cause,omitempty"`
}

// ForStudent returns f without its mend, and what the course keeps from students.
func (f Failure) ForStudent() Failure {
	f.Mend, f.Cause = "", ""
	if f.HintOnly {
		f.Suspects, f.Look, f.Pattern = nil, "", ""
	}
	return f
}

// Native is the cross-check on real goroutines. It never moves a score.
type Native struct {
	// Review is set when a spec failed natively but passed under the scheduler.
	Review bool     `json:"review"`
	Notes  []string `json:"notes"`
}
