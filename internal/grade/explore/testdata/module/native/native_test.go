package native

import (
	"testing"
	"time"
)

// want: unsupported native.go:6: C.one is not written in Go
func TestReached(t *testing.T) { viaC() }

// want: pass $
func TestNotReached(t *testing.T) { inGo() }

// want: pass $
func TestBorrowedClock(t *testing.T) {
	start := nanotime()
	if time.Sleep(time.Hour); time.Duration(nanotime()-start) < time.Hour {
		t.Fail()
	}
}

// want: unsupported borrowed.go:9: runtime.procPin is not Go code .*; reached from native_test.go:\d+
func TestBorrowedScheduler(t *testing.T) { pin() }
