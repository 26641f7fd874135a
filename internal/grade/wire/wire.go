// Package wire is the protocol between the grader and the child process that
// runs a submission. The child reads one Request as JSON from standard input,
// and writes one Event a line to a pipe of its own, so that nothing a
// submission prints can pass for a result.
package wire

import "github.com/synclab-kit/synclab/internal/result"

// Request tells the child what to run.
type Request struct {
	// Pipe is the child's descriptor (on Windows, handle) for events.
	Pipe uintptr `json:"pipe"`
	// Secret is repeated in every event; lines without it are not results.
	Secret string `json:"secret"`
	// Subject picks one of the submissions linked into the child.
	Subject int   `json:"subject"`
	Seed    int64 `json:"seed"`
	// Crashed lists the specs that ended an earlier child. Their scenes are not
	// run again, and they are not reported.
	Crashed []string `json:"crashed,omitempty"`
	// Replay, if set, runs that one schedule and reports its spec alone.
	Replay string `json:"replay,omitempty"`
	// Review runs no scene, and asks for the mistakes in the suite's models.
	Review bool `json:"review,omitempty"`
	// Unfold has traces show every step.
	Unfold bool `json:"unfold,omitempty"`
	// Prove adds the long searches for a proof.
	Prove bool `json:"prove,omitempty"`
	// FailFast, if set, lists specs of which the first to fail ends the search. That
	// failure has no message or trace, and the specs left unjudged are skipped. Its spec counts
	// the schedules that the failing scene took to reach it.
	FailFast []string `json:"fail_fast,omitempty"`
	// Failed is a token of similar code. A fail-fast run begins with its scene.
	Failed string `json:"failed,omitempty"`
	// Survey, if set, is the part of the scenes to search, from 1, with no verdicts. Known is what the
	// surveys of all parts have given, for each suite.
	Survey int          `json:"survey,omitempty"`
	Known  [][]Searched `json:"known,omitempty"`
	// Search is for a child whose subjects are a module's own tests.
	Search Search `json:"search,omitzero"`
}

// Event is one message from the child. Exactly one field besides Secret is set.
type Event struct {
	Secret string `json:"secret"`
	// Plan comes first, and lists every spec in the order of the report.
	Plan []Planned `json:"plan,omitempty"`
	// Exploring names the spec to charge should the process die now.
	Exploring *Exploring `json:"exploring,omitempty"`
	// Spec is a verdict. Points, Max, Hidden and Hint are the grader's to fill in.
	Spec *result.Spec `json:"spec,omitempty"`
	// Test is the verdict on one of a module's own tests, without its names.
	Test *result.Test `json:"test,omitempty"`
	// Proving says in a few words how far a long search has come.
	Proving string `json:"proving,omitempty"`
	// Coverage follows the last verdict of a run under the scheduler.
	Coverage *result.Coverage `json:"coverage,omitempty"`
	// Mistakes answers Request.Review, for one suite.
	Mistakes []string `json:"mistakes,omitempty"`
	// Surveyed answers Request.Survey, for each suite, if nothing has failed.
	Surveyed [][]Searched `json:"surveyed,omitempty"`
	// BadToken says, in a clause, why Request.Replay cannot run on this code.
	BadToken string `json:"bad_token,omitempty"`
	// Error is a fault of the kit's own, such as a failure that did not replay.
	Error string `json:"error,omitempty"`
	// Done comes last.
	Done bool `json:"done,omitempty"`
}

// Parts is how many parts a survey has: the proofs, and two halves of the rest.
const Parts = 3

// Searched is a scene in which nothing has failed.
type Searched struct {
	Scene             string
	Schedules, Proven int
	Reached           []int
}

// Planned is one spec of the suite.
type Planned struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	// Basic marks the spec that must pass before any other counts.
	Basic bool `json:"basic,omitempty"`
}

// Exploring announces the search of one scene.
type Exploring struct {
	Spec string `json:"spec"`
	// Replay is a token that repeats the whole search, and so the crash.
	Replay string `json:"replay"`
}
