// Package synctest stands in for testing/synctest. The whole schedule is the bubble.
package synctest

import (
	"time"

	"github.com/synclab-kit/synclab/fault/standin/testing"
	"github.com/synclab-kit/synclab/stress"
)

// Test runs f with a clock that starts at midnight on 2000-01-01, and waits for its goroutines.
func Test(t *testing.T, f func(*testing.T)) {
	u := stress.Current()
	u.SetExactTime(time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC))
	testing.Inline(t, f)
	Wait()
}

// Wait returns once every other goroutine is blocked, and sees what they have written.
func Wait() {
	testing.Settle()
	stress.Current().FollowAll()
}
