package stress_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/synclab-kit/synclab/stress"
)

func TestAWaiterMaySpinAgainAfterEachFault(t *testing.T) {
	const faults = 3
	most := 0
	stress.Explore(stress.Scenario{Program: program(), Exhaustive: 20, Steps: 1_000_000, Faults: faults, Body: func(main *stress.Thread) {
		woken := 0
		waiter := calls(main, func(t *stress.Thread) {
			for ; ; woken++ {
				for range 2000 {
					step(1)
				}
				if step(2); !t.Fault() {
					t.Park("for ever")
				}
			}
		})[0]
		most = max(most, woken)
		assert.False(t, waiter.Spinning(), "after %d faults", woken)
	}})
	assert.Equal(t, faults, most)
}
