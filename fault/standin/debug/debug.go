// Package debug stands in for parts of runtime/debug.
package debug

import (
	"github.com/synclab-kit/synclab/fault/standin/fmt"
	"github.com/synclab-kit/synclab/fault/standin/runtime"
)

// Stack returns the caller's stack.
func Stack() []byte {
	buf := make([]byte, 16<<10)
	return buf[:runtime.Stack(buf, false)]
}

// PrintStack prints it to the trace.
func PrintStack() { _, _ = fmt.Print(string(Stack())) }

// SetGCPercent changes nothing, and returns the default.
func SetGCPercent(int) int { return 100 }
