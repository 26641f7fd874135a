package native

import (
	"runtime"
	"testing"
)

var prepared bool

// want: pass $
func TestPrepares(t *testing.T) { prepared = true }

// want: pass it fails alone, and passes after the tests before it
func TestCountsOnAnother(t *testing.T) {
	if !prepared {
		t.Fail()
	}
}

// want: fail invariant: always
func TestFailsAnyway(t *testing.T) { t.Error("always") }

func line() int {
	_, _, n, _ := runtime.Caller(1)
	return n
}

// want: pass $
func TestCallsKeepTheirLines(t *testing.T) {
	if gap := max(line(),
		line()) - line(); gap != 0 {
		t.Error(gap)
	}
}

// want: pass $
func TestRunTests(t *testing.T) {
	if testing.RunTests(nil, []testing.InternalTest{{F: func(t *testing.T) { t.Run("", (*testing.T).FailNow) }}}) {
		t.Fail()
	}
}

// want: pass $
func TestAStackEndsWithItsTest(t *testing.T) {
	if n := runtime.Callers(1, make([]uintptr, 20)); n != 1 {
		t.Error(n)
	}
}
