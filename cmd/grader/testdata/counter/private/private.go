// Package private holds the specs that students are not given.
package private

import (
	counter "counter/suite"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// Specs declares the private specs.
func Specs(factory func(start int) counter.Tickets) {
	long := func(t *scene.Thread) {
		c := scene.New(t, func() counter.Tickets { return factory(255) }, 255)
		for want := 255; want < 258; want++ {
			if got := scene.Result(t, "Next", c.Next); got != want {
				t.Failf(scene.Own, "Next returned %d, not %d", got, want)
			}
		}
	}
	suite.Declare(suite.Suite{
		Name:     "counter, privately",
		Promises: []suite.Promise{{ID: "long", Name: "counts past 255"}},
		Scenes:   []suite.Scene{{Name: "long", For: "long", Play: long, Schedules: 1}},
	})
}
