// Package suite checks a shared counter.
package suite

import (
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// Tickets hands out consecutive numbers.
type Tickets interface{ Next() int }

// Counter declares the public specs.
func Counter(factory func(start int) Tickets) {
	alone := func(t *scene.Thread) {
		c := scene.New(t, func() Tickets { return factory(5) }, 5)
		require.Equal(t, 5, scene.Result(t, "Next", c.Next), "the first Next must return the start")
	}
	together := func(t *scene.Thread) {
		c := scene.New(t, func() Tickets { return factory(0) }, 0)
		taken := map[int]bool{}
		for range 2 {
			t.Go(func(t *scene.Thread) {
				n := scene.Result(t, "Next", c.Next)
				if taken[n] {
					t.Failf(scene.Own, "two calls of Next returned %d", n)
				}
				taken[n] = true
			})
		}
		t.Wait()
	}
	suite.Declare(suite.Suite{
		Name: "counter",
		Promises: []suite.Promise{
			{ID: suite.Basics, Name: "counts from the start"},
			{ID: "distinct", Name: "gives no number twice"},
			suite.NoRace,
		},
		Scenes: []suite.Scene{
			{Name: "alone", For: suite.Basics, Play: alone},
			{Name: "together", For: "distinct", Play: together, Schedules: 200},
		},
	})
}
