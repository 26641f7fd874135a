package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// TestsJSON writes the verdicts on a module's own tests.
func TestsJSON(w io.Writer, tests []result.Test) error {
	return writeDocument(w, result.Explored{Version: result.Version, Tests: append([]result.Test{}, tests...)})
}

// TestText is one such verdict: a line, and under a failure what a graded one has.
func TestText(t result.Test, o Options) string {
	if t.Failure != nil {
		fault := view.Fault{Failure: *t.Failure, Specs: []result.Spec{{Name: t.Name, Result: t.Result}}}
		return "\n" + faultText(t.Package, fault, o) + "\n"
	}
	label, note := o.paint(yellow, strings.ToUpper(string(t.Result))), t.Note
	if t.Result == result.Pass {
		label, note = o.paint(green, "PASS"), strings.TrimSuffix(view.Count(t.Schedules, "schedule")+"; "+note, "; ")
	}
	return defuse(label + "  " + view.Line(t.Name, maxName) + "  " + o.paint(faint, "("+view.Line(note, maxSentence)+")") + "\n")
}

// TestsSummary counts the verdicts: "3 tests: 2 pass, 1 fail."
func TestsSummary(tests []result.Test) string {
	counts := map[result.Verdict]int{}
	for _, t := range tests {
		counts[t.Result]++
	}
	var parts []string
	for _, v := range []result.Verdict{result.Pass, result.Fail, result.Inconclusive, result.Unsupported} {
		if counts[v] > 0 {
			parts = append(parts, fmt.Sprint(counts[v], " ", v))
		}
	}
	return view.Count(len(tests), "test") + ": " + strings.Join(parts, ", ") + "."
}
