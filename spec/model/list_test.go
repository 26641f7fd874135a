package model

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAListActsAsASliceAndIsEqualWhenThatIs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var list List
	var plain []int
	for range 5000 {
		if v := []int{0, 0, 1, -1, 1 << 30}[random.IntN(5)]; random.IntN(2) == 0 || len(plain) == 0 {
			list.Add(v)
			plain = append(plain, v)
		} else {
			i := random.IntN(len(plain))
			require.Equal(t, plain[i], list.Take(i))
			plain = slices.Delete(plain, i, i+1)
		}
		var rebuilt List
		for _, v := range plain {
			rebuilt.Add(v)
		}
		require.Equal(t, rebuilt, list)
		require.Equal(t, len(plain), list.Len())
		require.Equal(t, slices.Index(plain, 1), list.Index(1))
	}
	before := list
	require.Zero(t, list.Take(list.Len()))
	require.Equal(t, before, list)
}
