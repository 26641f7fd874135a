// Package weak stands in for Go's weak.
package weak

import (
	"weak"

	"github.com/synclab-kit/synclab/fault/standin/runtime"
)

// Make returns a weak pointer whose object lasts as long as the schedule.
func Make[T any](ptr *T) weak.Pointer[T] {
	runtime.Watch("weak.Make", ptr)
	return weak.Make(ptr)
}
