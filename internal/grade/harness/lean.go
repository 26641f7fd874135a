//go:build synclab_lean

package harness

import (
	"fmt"
	"slices"

	"github.com/synclab-kit/synclab/internal/engine/judge"
	"github.com/synclab-kit/synclab/internal/grade/wire"
)

// runSpecs does what the suite's Ginkgo specs would.
func (c *child) runSpecs(subject Subject) {
	c.declare(subject)
	c.sendPlan()
	for _, j := range c.judges {
		for _, p := range j.Promises {
			if c.judging() && !slices.Contains(j.Crashed, p.ID) {
				c.runSpec(j, p)
			}
		}
	}
}

func (c *child) runSpec(j *judge.Judge, p judge.Promise) {
	fail := func(why string) { c.Send(wire.Event{Error: fmt.Sprintf("spec %q gave no verdict: %s", p.Name, why)}) }
	defer func() {
		if v := recover(); v != nil {
			fail(fmt.Sprint(v))
		}
	}()
	if spec, err := j.Verdict(p); err != nil {
		fail(err.Error())
	} else {
		c.sendVerdict(spec)
	}
}
