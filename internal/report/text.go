package report

import (
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// Backstops: a shrunk trace and a real list of problems are far smaller.
const (
	maxTraceRows  = 80
	maxTraceWidth = 400
	maxProblems   = 20
	maxName       = 200
	maxSentence   = 1000
)

const notAGrade = "The grader failed, so this is not a grade and not the submission's fault"

func writeText(w io.Writer, r result.Results, o Options) error {
	if o.Class || len(r.Submissions) != 1 {
		return writeTable(w, r, o)
	}
	_, err := io.WriteString(w, submissionText(r.Submissions[0], o)+mendText(r.Submissions[0]))
	return err
}

// mendText follows the student's report, so that it is easy to leave out.
func mendText(sub result.Submission) string {
	faults := view.Faults(sub.Specs)
	if len(faults) == 0 || faults[0].Mend == "" {
		return ""
	}
	return defuse("\nFor the instructor only: " + view.Line(string(faults[0].Cause), maxSentence) + ". This edit passes every spec:\n" + view.Text(faults[0].Mend))
}

// submissionText puts the passes first, so that the failures and the score are
// what stays on the screen.
func submissionText(sub result.Submission, o Options) string {
	s := view.ForStudent(sub)
	var parts []string
	if s.Status == result.Graded {
		var passed, skipped strings.Builder
		for _, spec := range s.Specs {
			if spec.Result == result.Pass {
				passed.WriteString(verdictText(spec, o))
			}
		}
		for _, spec := range skips(s.Specs) {
			skipped.WriteString(verdictText(spec, o))
		}
		parts = append(parts, passed.String())
		for _, f := range view.Faults(s.Specs) {
			parts = append(parts, faultText(s.ID, f, o))
		}
		parts = append(parts, skipped.String())
	}
	if len(sub.Review) > 0 {
		parts = append(parts, defuse(strings.Join(reviewLines(sub), "\n")+"\n"))
	}
	parts = append(parts, ProblemsText(sub, o), nativeText(s.Native, o), CoverageText(sub), ScoreText(sub, o))
	return strings.Join(slices.DeleteFunc(parts, func(p string) bool { return p == "" }), "\n")
}

// skips folds the specs that were skipped for one reason into one. Those that await
// a failure are reported with it.
func skips(specs []result.Spec) []result.Spec {
	var folded []result.Spec
	counts := map[string]int{}
	for _, spec := range specs {
		if spec.Result != result.Skipped || spec.Awaits != "" {
			continue
		}
		counts[spec.Note]++
		if i := slices.IndexFunc(folded, func(s result.Spec) bool { return s.Note == spec.Note }); i >= 0 {
			folded[i].Name = view.Count(counts[spec.Note], "spec")
			folded[i].Max += spec.Max
		} else {
			folded = append(folded, spec)
		}
	}
	return folded
}

// SpecText reports one spec of sub, for a subtest. Of the specs in sub that
// share a failure, the first shows it and the others point there. The text is
// empty for a hidden spec.
func SpecText(sub result.Submission, specID string, o Options) string {
	s := view.ForStudent(sub)
	is := func(spec result.Spec) bool { return spec.ID == specID }
	for _, f := range view.Faults(s.Specs) {
		switch i := slices.IndexFunc(f.Specs, is); {
		case i == 0:
			return faultText(s.ID, f, o)
		case i > 0 && slices.ContainsFunc(f.Others(), is):
			return defuse(fmt.Sprintf("%s\nThis probably follows from the failure shown for %q.\n",
				heading(f.Specs[i], o), view.Line(f.Specs[0].Name, maxName)))
		case i > 0:
			return defuse(fmt.Sprintf("%s\n%s\nThis is the failure shown for %q.\n",
				heading(f.Specs[i], o), f.Sentence(), view.Line(f.Specs[0].Name, maxName)))
		}
	}
	if i := slices.IndexFunc(s.Specs, is); i >= 0 {
		return verdictText(s.Specs[i], o)
	}
	return ""
}

// VerdictText reports a spec on its own and in full, even a hidden one: it is
// what a replay prints.
func VerdictText(submission string, spec result.Spec, o Options) string {
	if faults := view.Faults([]result.Spec{spec}); len(faults) > 0 {
		return faultText(submission, faults[0], o)
	}
	return verdictText(spec, o)
}

// ProblemsText says why sub was rejected or has no score. It is empty for a
// submission that was graded.
func ProblemsText(sub result.Submission, o Options) string {
	var b strings.Builder
	switch sub.Status {
	case result.Error:
		fmt.Fprintf(&b, "%s  %s:\n%s\n", o.paint(yellow, "ERROR"), notAGrade,
			view.Block(view.ForStudent(sub).Error, maxProblems, maxSentence))
	case result.Rejected:
		fmt.Fprintf(&b, "%s  No spec can run until this is fixed:\n", o.paint(red, "REJECTED"))
		for _, p := range sub.Problems[:min(len(sub.Problems), maxProblems)] {
			b.WriteString(strings.ReplaceAll(view.Problem(p), "\n", "\n    ") + "\n")
		}
		if more := len(sub.Problems) - maxProblems; more > 0 {
			fmt.Fprintf(&b, "... and %s.\n", view.Count(more, "more problem"))
		}
	}
	return defuse(b.String())
}

// CoverageText says what has been proved, and what has not been checked at all.
func CoverageText(sub result.Submission) string {
	s, text := view.ForStudent(sub), ""
	if proven := s.Proven(); proven != "" {
		text = "Proved: " + proven + "\n"
	}
	if unchecked := s.NotChecked(); unchecked != "" {
		text += "Not checked: " + unchecked + "\n"
	}
	return defuse(text)
}

// ScoreText is the end of a report: "Score: 75/100".
func ScoreText(sub result.Submission, o Options) string {
	score := "Score: " + view.Score(sub)
	if sub.Score == nil {
		score = "Score: none"
	}
	score = o.paint(bold, score) + "\n"
	if note := view.ForStudent(sub).HiddenNote(); note != "" {
		return note + "\n" + score
	}
	return score
}

func heading(spec result.Spec, o Options) string {
	label := o.paint(yellow, "SKIP")
	switch spec.Result {
	case result.Pass:
		label = o.paint(green, "PASS")
	case result.Fail:
		label = o.paint(red, "FAIL")
	}
	text := label + "  " + view.Line(spec.Name, maxName)
	if spec.Max > 0 {
		text += fmt.Sprintf("  %d/%d", spec.Points, spec.Max)
	}
	return text
}

func verdictText(spec result.Spec, o Options) string {
	text := heading(spec, o)
	if spec.Note != "" {
		text += "  " + o.paint(faint, "("+view.Line(spec.Note, maxSentence)+")")
	}
	return defuse(text + "\n")
}

func faultText(submission string, f view.Fault, o Options) string {
	var b strings.Builder
	for i, spec := range f.Specs {
		b.WriteString(heading(spec, o))
		if i == 0 && f.File != "" {
			b.WriteString("  (" + view.Place(f.File, 0) + ")")
		}
		b.WriteString("\n")
	}
	if len(f.Withheld) > 0 {
		all := result.Spec{Result: result.Skipped, Name: view.IDs(f.Withheld), Max: view.Lost(f.Withheld), Note: "not counted until this is mended"}
		b.WriteString(verdictText(all, o))
	}
	return defuse(b.String()) + faultBody(submission, f, o)
}

// faultBody is a failure's sentence, trace, end state, suspects, hint and replay command.
func faultBody(submission string, f view.Fault, o Options) string {
	var b strings.Builder
	b.WriteString(o.paint(bold, f.Sentence()) + "\n")
	if f.Trace != "" {
		rows := maxTraceRows
		if f.Unfolded {
			rows = math.MaxInt
		}
		b.WriteString("\n" + view.Block(f.Trace, rows, maxTraceWidth) + "\n")
		if f.End+f.Look+f.Hint+f.Replay != "" {
			b.WriteString("\n")
		}
	}
	if f.End != "" {
		b.WriteString("At the end: " + view.Line(f.End, maxSentence) + "\n")
	}
	if f.Look != "" {
		b.WriteString(view.Line(f.Look, maxSentence) + "\n")
	}
	if spec := f.Specs[0]; spec.Note != "" && spec.Failure != nil {
		b.WriteString("Note: " + view.Line(spec.Note, maxSentence) + ".\n")
	}
	if f.Hint != "" {
		b.WriteString("Hint: " + view.Line(f.Hint, maxSentence) + "\n")
	}
	// A command that was cut short would not run, so it is never clipped.
	switch {
	case f.Replay == "":
	case o.Replay == nil:
		b.WriteString("Replay token: " + view.Text(f.Replay) + "\n")
	default:
		b.WriteString("Replay: " + view.Text(o.Replay(submission, f.Replay)) + "\n")
	}
	return defuse(b.String())
}

func nativeText(n *result.Native, o Options) string {
	if n == nil {
		return ""
	}
	var b strings.Builder
	if n.Review {
		b.WriteString(o.paint(yellow, "REVIEW") + "  A spec failed on real goroutines only. The score does not count that.\n")
	}
	for _, note := range n.Notes {
		b.WriteString("Native: " + view.Line(note, maxSentence) + "\n")
	}
	return defuse(b.String())
}

const (
	bold   = "1"
	faint  = "2"
	red    = "1;31"
	green  = "32"
	yellow = "33"
)

func (o Options) paint(style, text string) string {
	if !o.Color {
		return text
	}
	return "\x1b[" + style + "m" + text + "\x1b[0m"
}

var commandStart = regexp.MustCompile(`(?m)^([\t\p{Z}]*):(:)`)

// defuse breaks up what a CI runner would take for a command. Any report may
// end up in a job's log, so all of them pass through here.
func defuse(text string) string {
	text = commandStart.ReplaceAllString(text, "$1: $2")
	return strings.NewReplacer("##[", "## [", "##vso[", "## vso[").Replace(text)
}
