//go:build !synclab_lean

package harness

import (
	"fmt"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/synclab-kit/synclab/internal/grade/wire"
	"github.com/synclab-kit/synclab/internal/result"
)

// runSpecs has Ginkgo run them, for a suite that uses Ginkgo itself.
func (c *child) runSpecs(subject Subject) {
	ginkgo.Describe("submission", func() { c.declare(subject) })
	ginkgo.ReportBeforeSuite(func(ginkgo.Report) { c.sendPlan() })
	ginkgo.ReportAfterEach(c.relay)

	config, reporter := ginkgo.GinkgoConfiguration()
	config.RandomSeed, config.DryRun = 1, !c.judging()
	reporter.NoColor, reporter.Succinct, reporter.SilenceSkips = true, true, true
	ginkgo.RunSpecs(ignoreFailure{}, "synclab", config, reporter)
}

// ignoreFailure stands in for a test: each verdict has been sent already.
type ignoreFailure struct{}

func (ignoreFailure) Fail() {}

func (c *child) relay(report ginkgo.SpecReport) {
	for _, entry := range report.ReportEntries {
		if spec, ok := entry.GetRawValue().(result.Spec); ok {
			c.sendVerdict(spec)
			return
		}
	}
	if report.State.Is(types.SpecStateFailureStates) {
		c.Send(wire.Event{Error: fmt.Sprintf("spec %q gave no verdict: %s %s", report.LeafNodeText, report.Failure.Message, report.Failure.ForwardedPanic)})
	}
}
