//go:build !synclab_lean

package suite

import (
	"slices"

	"github.com/onsi/ginkgo/v2"
	"github.com/stretchr/testify/assert"

	"github.com/synclab-kit/synclab/internal/engine/judge"
	"github.com/synclab-kit/synclab/internal/result"
)

func describe(name string, j *judge.Judge) {
	// Ginkgo would sort the specs by name, and the basics must come first.
	ginkgo.Describe(name, ginkgo.Ordered, ginkgo.ContinueOnFailure, func() {
		for _, p := range j.Promises {
			ginkgo.It(p.Name, ginkgo.Label(p.ID), func() { check(j, p) })
		}
	})
}

func check(j *judge.Judge, p judge.Promise) {
	if slices.Contains(j.Crashed, p.ID) {
		ginkgo.Skip("it ended an earlier process")
	}
	spec, err := j.Verdict(p)
	assert.NoError(ginkgo.GinkgoT(), err)
	ginkgo.AddReportEntry("verdict", spec, ginkgo.ReportEntryVisibilityNever)
	if spec.Result == result.Skipped {
		ginkgo.Skip(spec.Note)
	}
	if f := spec.Failure; f != nil {
		assert.Fail(ginkgo.GinkgoT(), f.Kind+": "+f.Message, f.Trace)
	}
}
