package figure

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestPercentile(t *testing.T) {
	values := []int{7, 1, 10, 3, 9, 2, 8, 4, 6, 5}
	for p, want := range map[int]int{0: 1, 50: 5, 90: 9, 91: 10, 100: 10} {
		assert.Equal(t, want, Percentile(values, p), "percentile %d", p)
	}
	assert.Equal(t, 2, Median([]int{3, 1, 2}))
	assert.Zero(t, Median([]int{}))
}
