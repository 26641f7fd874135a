package history

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOverlappingCallsMayTakeEffectInAnyOrder(t *testing.T) {
	counter := Model[int]{Step: func(n int, op Op) (int, bool) { return n + 1, op.Result == n }}

	var overlapping History
	a, b := overlapping.Begin(Op{}), overlapping.Begin(Op{})
	overlapping.End(a, 1, true)
	overlapping.End(b, 0, true)
	assert.True(t, counter.Allows(&overlapping))

	var apart History
	apart.End(apart.Begin(Op{}), 1, true)
	apart.End(apart.Begin(Op{}), 0, true)
	assert.False(t, counter.Allows(&apart))
	assert.False(t, counter.Allows(&apart), "from memory")
}
