package stress_test

import (
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"

	"github.com/synclab-kit/synclab/stress"
)

func TestInterruptsOffOrdersMemory(t *testing.T) {
	races := func(on bool) []stress.Failure {
		return stress.Explore(stress.Scenario{Exhaustive: 500, Body: func(main *stress.Thread) {
			x := unsafe.Pointer(new(int))
			for range 2 {
				main.Go(func() {
					me := stress.Current()
					me.Step()
					me.SetInterrupts(on)
					me.Write(x, 8, 0)
					me.Sleep(1) // lets the other in
					me.Write(x, 8, 0)
					me.SetInterrupts(true)
				})
			}
			main.Settle(stress.Patience)
		}}).Failures
	}
	assert.Empty(t, races(false))
	if failures := races(true); assert.Len(t, failures, 1) {
		assert.Equal(t, stress.DataRace, failures[0].Kind)
	}
}
