package lab

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// total is what an assignment is worth, private specs included.
const total = 100

// relay turns a result into subtests.
func relay(t *testing.T, sub result.Submission, r request) {
	options := report.Options{Replay: r.replayLine}
	if sub.Status != result.Graded {
		fail(t, report.ProblemsText(sub, options))
		return
	}
	student := view.ForStudent(sub)
	if r.replay != "" && len(student.Specs) == 0 {
		fail(t, "This token is for a hidden spec, which only the instructor can replay.\n")
		return
	}

	shown := result.Submission{ID: sub.ID, Status: sub.Status}
	for _, spec := range student.Specs {
		t.Run(spec.ID, func(t *testing.T) {
			shown.Specs = append(shown.Specs, spec)
			among := sub
			if filtered() {
				among = shown // so that no failure points to one that is not shown
			}
			_, _ = io.WriteString(t.Output(), report.SpecText(among, spec.ID, options))
			switch spec.Result {
			case result.Pass:
			case result.Skipped:
				t.SkipNow()
			default:
				t.Fail()
			}
		})
	}
	if t.Failed() {
		return
	}
	// A spec that never ran must not look like a pass, nor lost points like full marks.
	faults := slices.DeleteFunc(view.Faults(student.Specs), func(f view.Fault) bool {
		return !slices.ContainsFunc(shown.Specs, func(s result.Spec) bool { return skipped(s) && (!s.Withheld || f.Costs(s.ID)) })
	})
	switch {
	case len(faults) > 0:
		fail(t, "The selected specs count only once this one passes.\n"+report.SpecText(sub, faults[0].Specs[0].ID, options))
	case len(shown.Specs) == 0 && len(student.Specs) > 0:
		fail(t, "-run selects no spec. The specs are: "+specIDs(student.Specs)+".\n")
	case slices.ContainsFunc(shown.Specs, skipped),
		len(shown.Specs) == len(student.Specs) && student.HiddenPoints < student.HiddenMax:
		fail(t, "A hidden spec fails.\n")
	}
}

func fail(t *testing.T, text string) {
	_, _ = io.WriteString(t.Output(), text)
	t.Fail()
}

func skipped(spec result.Spec) bool { return spec.Result == result.Skipped }

func specIDs(specs []result.Spec) string {
	var ids []string
	for _, spec := range specs {
		ids = append(ids, spec.ID)
	}
	return strings.Join(ids, ", ")
}

// pageText says where the stepping page is, if the grader could write one.
func pageText(sub result.Submission, r request) string {
	answer, err := os.Getwd()
	if err != nil || len(view.Faults(view.ForStudent(sub).Specs)) == 0 {
		return ""
	}
	if _, err := os.Stat(r.page(answer)); err != nil {
		return ""
	}
	return "Step through it in a browser: " + r.page(answer) + "\n"
}

func scoreText(sub result.Submission) string {
	text := report.ScoreText(sub, report.Options{})
	if private := total - sub.Max; private > 0 && sub.Status == result.Graded {
		text = fmt.Sprintf("Another %d points come from specs that only your instructor runs.\n", private) + text
	}
	return report.CoverageText(sub) + text
}

func nativeText(native *result.Native) string {
	if native == nil {
		return ""
	}
	var b strings.Builder
	for _, note := range native.Notes {
		fmt.Fprintf(&b, "On real goroutines (not scored): %s\n", view.Line(note, 1000))
	}
	return b.String()
}
