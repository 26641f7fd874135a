package native

import "testing"

// want: unsupported native.go:6: C.one is not written in Go
func TestReached(t *testing.T) { viaC() }

// want: pass $
func TestNotReached(t *testing.T) { inGo() }
