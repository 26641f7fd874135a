// Package sweep marks the tests that go test leaves out unless it is given -sweep: those that
// grade every example or mutant, and those that compile one more copy of the kit.
package sweep

import (
	"flag"
	"testing"
)

var on = flag.Bool("sweep", false, "also run the tests that take minutes")

// On reports whether they are wanted.
func On() bool { return *on }

// Only skips a test unless they are.
func Only(t *testing.T) {
	t.Helper()
	if !On() {
		t.Skip("runs with -sweep")
	}
}
