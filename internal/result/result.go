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
}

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
}

// Timeline is a trace as data.
type Timeline struct {
	Threads []string `json:"threads"`
	Rows    []Row    `json:"rows"`
}

// Row is one row of a timeline.
type Row struct {
	// Thread indexes Timeline.Threads; -1 marks a row that belongs to none.
	Thread int `json:"thread"`
	// Kind is "call" (a call begins or returns), "step" (an operation in the
	// student's code), "print" (the student's output) or "note".
	Kind string `json:"kind"`
	Text string `json:"text"`
	File string `json:"file,omitempty"`
	Line int    `json:"line,omitempty"`
}

// Native is the cross-check on real goroutines. It never moves a score.
type Native struct {
	// Review is set when a spec failed natively but passed under the scheduler.
	Review bool     `json:"review"`
	Notes  []string `json:"notes"`
}
