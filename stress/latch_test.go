package stress_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/synclab-kit/synclab/stress"
)

func TestLatchLetsOthersBargeInButNotForEver(t *testing.T) {
	passed := 0
	report := stress.Explore(stress.Scenario{Exhaustive: 1, Body: func(main *stress.Thread) {
		var l stress.Latch
		got := false
		main.Lock(&l)
		main.Go(func() {
			stress.Current().Lock(&l)
			got, l.Holder = true, nil
		})
		for passed = 0; !got && passed < 1000; passed++ {
			main.Settle(stress.Patience)
			main.Arrive()
			l.Holder = nil
			main.Lock(&l)
		}
	}})
	assert.Empty(t, report.Failures)
	assert.Greater(t, passed, 10)
	assert.Less(t, passed, 200)
}
