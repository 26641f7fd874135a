package stress_test

import (
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"

	"github.com/synclab-kit/synclab/stress"
)

func TestAClockWithRoomToSpareCanBePassedOn(t *testing.T) {
	report := stress.Explore(stress.Scenario{Exhaustive: 1, Body: func(main *stress.Thread) {
		grown := unsafe.Pointer(new(int))
		for range 4 {
			main.Go(func() {
				me := stress.Current()
				me.Release(grown)
				me.Acquire(grown)
				me.Release(unsafe.Pointer(new(int)))
			})
			main.Settle(stress.Patience)
		}
	}})
	assert.Empty(t, report.Failures)
}
