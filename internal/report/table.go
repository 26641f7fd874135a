package report

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// maxIDColumn keeps one long name from pushing every row to the right.
const maxIDColumn = 36

// writeTable writes a row for each submission, and each lost spec with its cause.
func writeTable(w io.Writer, r result.Results, o Options) error {
	const idTitle, scoreWidth = "SUBMISSION", len("no score")
	width := len(idTitle)
	for _, sub := range r.Submissions {
		if n := cells(view.Line(sub.ID, maxName)); n <= maxIDColumn {
			width = max(width, n)
		}
	}
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, o.paint(bold, fmt.Sprintf("%-*s  %*s  LOST", width, idTitle, scoreWidth, "SCORE")))
	for _, sub := range r.Submissions {
		id := view.Line(sub.ID, maxName)
		row := id + strings.Repeat(" ", max(0, width-cells(id))) + "  " +
			o.paint(scoreStyle(sub), fmt.Sprintf("%*s", scoreWidth, view.Score(sub)))
		if lost := append(losses(sub), reviewLines(sub)...); len(lost) > 0 {
			row += "  " + strings.Join(lost, "\n"+strings.Repeat(" ", width+scoreWidth+4))
		}
		fmt.Fprintln(out, defuse(row))
	}
	fmt.Fprintf(out, "\n%s\n", defuse(classSummary(r)))
	return out.Flush()
}

func scoreStyle(sub result.Submission) string {
	switch {
	case sub.Score != nil && *sub.Score == 0:
		return red
	case sub.Score != nil && *sub.Score == sub.Max:
		return green
	}
	return yellow
}

func reviewLines(sub result.Submission) (lines []string) {
	for _, note := range sub.Review {
		lines = append(lines, "review: "+view.Line(note, maxSentence))
	}
	return lines
}

// losses explains a score, a line for each cause.
func losses(sub result.Submission) []string {
	const maxCause = 240
	var lines []string
	switch sub.Status {
	case result.Error:
		return []string{"error (not a grade): " + view.Line(sub.Error, maxCause)}
	case result.Rejected:
		line := "rejected"
		if len(sub.Problems) > 0 {
			line += ": " + view.Line(view.Problem(sub.Problems[0]), maxCause)
		}
		if more := len(sub.Problems) - 1; more > 0 {
			line += fmt.Sprintf(" (and %d more)", more)
		}
		return []string{line}
	}
	for _, f := range view.Faults(sub.Specs) {
		lost := lostSpecs(f.Specs)
		if len(f.Withheld) > 0 {
			lost += fmt.Sprintf(", withheld -%d", view.Lost(f.Withheld))
		}
		lines = append(lines, lost+"  "+view.Clip(f.Sentence(), maxCause))
	}
	if faults := view.Faults(sub.Specs); len(faults) > 0 && faults[0].Mend != "" {
		lines = append(lines, "cause: "+view.Line(string(faults[0].Cause), maxCause))
	}
	for _, spec := range skips(sub.Specs) {
		line := fmt.Sprintf("skipped: %s -%d  %s", view.Line(spec.Name, maxName), spec.Max, view.Line(spec.Note, maxCause))
		lines = append(lines, strings.TrimSpace(line))
	}
	if sub.Native != nil && sub.Native.Review {
		lines = append(lines, "review: a spec failed on real goroutines only; the score does not count that")
	}
	return lines
}

func lostSpecs(specs []result.Spec) string {
	names := make([]string, len(specs))
	for i, spec := range specs {
		names[i] = fmt.Sprintf("%s -%d", view.Line(spec.ID, maxName), spec.Max-spec.Points)
		if spec.Hidden {
			names[i] += " (hidden)"
		}
	}
	return strings.Join(names, ", ")
}

func classSummary(r result.Results) string {
	s := view.Summarize(r.Submissions)
	text := fmt.Sprintf("%s, seed %d: %s, %d with full marks", view.Line(r.Assignment, maxName), r.Seed,
		view.Count(s.Submissions, "submission"), s.Full)
	if s.Rejected > 0 {
		text += fmt.Sprintf(", %d rejected", s.Rejected)
	}
	if s.Errors > 0 {
		text += fmt.Sprintf(", %d not graded", s.Errors)
	}
	if s.Scored > 0 {
		text += fmt.Sprintf("; mean %.1f, median %g", s.Mean, s.Median)
	}
	return text + "."
}

// cells estimates how many columns of a terminal a name takes.
func cells(s string) int {
	n := 0
	for _, r := range s {
		switch {
		case unicode.In(r, unicode.Mn, unicode.Cf):
		case unicode.In(r, unicode.Han, unicode.Hangul, unicode.Hiragana, unicode.Katakana):
			n += 2
		default:
			n++
		}
	}
	return n
}
