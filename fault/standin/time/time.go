// Package time stands in for Go's time. The clock is the scheduler's, and the
// local zone is UTC.
package time

import (
	"time"

	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// Time.Local is a method, which the rewriter cannot swap. Only a process that
// runs rewritten code imports this package.
func init() { time.Local = time.UTC }

// Local is the simulated machine's zone.
var Local = time.UTC

// Now returns the virtual time.
func Now() time.Time { return stress.Current().Now() }

// Since returns the virtual time since t.
func Since(t time.Time) time.Duration { return Now().Sub(t) }

// Until returns the virtual time until t.
func Until(t time.Time) time.Duration { return t.Sub(Now()) }

// Sleep waits for at least d. It orders nothing.
func Sleep(d time.Duration) {
	t := model.Step()
	trace.Log(t, "Sleep()", "")
	if d > 0 {
		t.Sleep(d)
	}
}

// Unix is time.Unix in the simulated zone.
func Unix(sec, nsec int64) time.Time { return time.Unix(sec, nsec).UTC() }

// UnixMilli is time.UnixMilli in the simulated zone.
func UnixMilli(msec int64) time.Time { return time.UnixMilli(msec).UTC() }

// UnixMicro is time.UnixMicro in the simulated zone.
func UnixMicro(usec int64) time.Time { return time.UnixMicro(usec).UTC() }

// Parse is time.Parse in the simulated zone.
func Parse(layout, value string) (time.Time, error) {
	return time.ParseInLocation(layout, value, time.UTC)
}
