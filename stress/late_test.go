package stress

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

// guarded works for so many steps beside a timer that must not fire, and reports whether it did.
func guarded(timing Timing, steps int) (fired, hurried bool) {
	report := Explore(Scenario{Timing: timing, Exhaustive: 20, Samples: 20, Body: func(main *Thread) {
		main.After(time.Second, func(*Thread) { fired = true })
		for range steps {
			main.Step()
		}
		hurried = hurried || main.Hurried()
	}})
	return fired || len(report.Failures) > 0, hurried
}

func TestWhenATimerFires(t *testing.T) {
	for _, c := range []struct {
		timing         Timing
		steps          int
		fired, hurried bool
	}{
		{Early, 3, true, false},
		{Late, 300, false, false},
		{Late, 30_000, true, true},
		{Paced, 30_000, false, false},
	} {
		fired, hurried := guarded(c.timing, c.steps)
		assert.Equal(t, c.fired, fired, "%+v", c)
		assert.Equal(t, c.hurried, hurried, "%+v", c)
	}
}

func TestALateTimerFiresOnceAllAreBlocked(t *testing.T) {
	var slept time.Duration
	report := Explore(Scenario{Timing: Paced, Exhaustive: 1, Body: func(main *Thread) {
		start := main.Now()
		main.Sleep(time.Hour)
		slept = main.Now().Sub(start)
	}})
	assert.Empty(t, report.Failures)
	assert.Equal(t, time.Hour, slept.Truncate(time.Millisecond))
}
