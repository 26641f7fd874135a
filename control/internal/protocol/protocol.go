// Package protocol is what a test and the program that holds its scenario say to each
// other. The program reads a Request as JSON from standard input, and writes an Answer
// to the file that its argument names, since the code under test may print.
package protocol

// Request asks for a search, or for one schedule if Replay is set.
type Request struct {
	Seed      int64
	Schedules int
	Replay    string
}

// Answer has exactly one field set.
type Answer struct {
	// Tried says what a pass rests on.
	Tried   string
	Failure *Failure
	Error   string
}

// Failure converts to control.Failure.
type Failure struct{ Kind, Message, Trace, Replay string }
