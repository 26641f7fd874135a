package main

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/synclab-kit/synclab/internal/course/assignment"
)

func TestTally(t *testing.T) {
	wrong := answer{name: "wrong", Example: assignment.Example{Want: []string{"deadlock"}}}
	pass, timeout := verdict{}, verdict{flagged: true, timeout: true}
	got := newTally()
	got.add(wrong, [2]verdict{timeout, timeout})
	got.add(wrong, [2]verdict{pass, timeout})
	got.add(wrong, [2]verdict{pass, pass})
	got.add(answer{name: "steady"}, [2]verdict{pass, pass})
	got.add(answer{name: "slow"}, [2]verdict{pass, timeout})

	assert.Equal(t, []int{3, 1, 1, 2, 2}, []int{got.wrong, got.caught, got.timeouts, got.caughtOnce, got.right})
	assert.Equal(t, []string{"slow (pass, then time-out)"}, got.accused)
	assert.Equal(t, []string{"wrong", "slow"}, got.changed)
	assert.Equal(t, map[string]int{"deadlock": 1}, got.byLabel)
}
