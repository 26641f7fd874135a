package scene_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	clock "github.com/synclab-kit/synclab/fault/standin/time"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/stress"
)

// outcomes returns what a scene gives on its schedules, none of which may fail.
func outcomes[T comparable](t *testing.T, play func(main *scene.Thread) T) map[T]bool {
	seen := map[T]bool{}
	report := stress.Explore(stress.Scenario{
		Program: &stress.Program{Sites: make([]stress.Site, 1)}, Exhaustive: 200,
		Body: scene.Controlled(func(main *scene.Thread) { seen[play(main)] = true }, scene.Options{}),
	})
	assert.Empty(t, report.Failures)
	return seen
}

func sleeper(main *scene.Thread, d time.Duration) *scene.Thread {
	return main.Go(func(t *scene.Thread) { t.Call("Sleep", func() { clock.Sleep(d) }) })
}

func TestAHeldClockMovesOnlyWhenAsked(t *testing.T) {
	type seen struct {
		short, atFirst, afterHalf, afterAll bool
		passed                              time.Duration
	}
	got := outcomes(t, func(main *scene.Thread) (s seen) {
		main.HoldClock(time.Second)
		start, short, long := main.Now(), sleeper(main, time.Millisecond), sleeper(main, time.Hour)
		done := func(after time.Duration) bool {
			main.Advance(after)
			main.Settle()
			return long.Done()
		}
		s.atFirst, s.afterHalf, s.afterAll = done(0), done(30*time.Minute), done(31*time.Minute)
		s.short, s.passed = short.Done(), main.Now().Sub(start).Round(time.Minute)
		return s
	})
	assert.Equal(t, map[seen]bool{{short: true, afterAll: true, passed: 61 * time.Minute}: true}, got)
}

func TestAReleasedClockLetsEveryTimerFire(t *testing.T) {
	got := outcomes(t, func(main *scene.Thread) [2]bool {
		main.HoldClock(0)
		long := sleeper(main, time.Hour)
		main.Settle()
		held := long.Done()
		main.ReleaseClock()
		main.Settle()
		return [2]bool{held, long.Done()}
	})
	assert.Equal(t, map[[2]bool]bool{{false, true}: true}, got)
}
