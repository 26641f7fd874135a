package store_test

import (
	"sync"
	"testing"
)

import (
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	. "example.com/module/store"
)

func wantCount(t *testing.T, s *Stock, n int) {
	t.Helper()
	require.Equal(t, n, s.Count(), "items")
}

// want: fail invariant: TestLostUpdate/two: Not equal: expected: 2 actual : 1; items \(external_test.go:32\)
func TestLostUpdate(t *testing.T) {
	t.Run("one", func(t *testing.T) { wantCount(t, new(Stock), 0) })
	t.Run("two", func(t *testing.T) {
		var s Stock
		var g errgroup.Group
		for range 2 {
			g.Go(func() error { s.Add(); return nil })
		}
		require.NoError(t, g.Wait())

		wantCount(t, &s, 2)
	})
}

// want: pass $
func TestTestify(t *testing.T) {
	used, c := new(sync.Mutex), make(chan int, 1)
	go func() {
		used.Lock()
		used.Unlock()
		c <- 1
	}()
	assert.Eventually(t, func() bool { return len(c) == 1 }, 1e9, 1e6)
	assert.Len(t, c, 1)
	<-c
	assert.Equal(t, new(sync.Mutex), used)
	assert.False(t, assert.True(new(testing.T), false))
}
