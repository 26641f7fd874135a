package report

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// GitHub's limits for one step.
const (
	maxAnnotations = 10
	maxAnnotation  = 4096
)

// writeGitHub writes the report to the job's log, then the annotations, then
// the step summary.
func writeGitHub(w io.Writer, r result.Results, o Options) error {
	o.Color = false
	public := r
	public.Submissions = nil
	var notes []annotation
	for _, sub := range r.Submissions {
		public.Submissions = append(public.Submissions, view.ForStudent(sub).Submission)
		if len(notes) < maxAnnotations {
			notes = append(notes, annotations(sub, o)...)
		}
	}
	out := bufio.NewWriter(w)
	if len(r.Submissions) == 1 {
		fmt.Fprint(out, submissionText(r.Submissions[0], o))
	} else if err := writeTable(out, public, o); err != nil {
		return err
	}
	for _, a := range notes[:min(len(notes), maxAnnotations)] {
		fmt.Fprintln(out, a.command())
	}
	if err := out.Flush(); err != nil {
		return err
	}
	if path := o.getenv("GITHUB_STEP_SUMMARY"); path != "" {
		if err := appendSummary(path, r, o); err != nil {
			return fmt.Errorf("writing the step summary: %w", err)
		}
	}
	return nil
}

type annotation struct {
	file           string
	line           int
	title, message string
}

func annotations(sub result.Submission, o Options) []annotation {
	if sub.Status == result.Error {
		return []annotation{{title: "Not graded", message: ProblemsText(sub, o)}}
	}
	var list []annotation
	for _, p := range sub.Problems {
		list = append(list, annotation{o.path(sub.ID, p.File), p.Line, "Rejected: " + string(p.Kind),
			view.Block(p.Message, maxProblems, maxSentence)})
	}
	for _, f := range view.Faults(view.ForStudent(sub).Specs) {
		title := f.Specs[0].Name
		if more := len(f.Specs) - 1; more > 0 {
			title += ", and " + view.Count(more, "more spec")
		}
		// Annotations are not set in columns; the trace is in the summary.
		f.Trace = ""
		list = append(list, annotation{o.path(sub.ID, f.File), f.Line,
			fmt.Sprintf("%s (-%d)", title, f.Lost()), faultBody(sub.ID, f, o)})
	}
	return list
}

var (
	escapeMessage  = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	escapeProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

func (a annotation) command() string {
	head := "::error "
	if a.file != "" {
		head += "file=" + escapeProperty.Replace(defuse(view.Line(a.file, 1000))) + ","
		if a.line > 0 {
			head += fmt.Sprintf("line=%d,", a.line)
		}
	}
	head += "title=" + escapeProperty.Replace(defuse(view.Line(a.title, maxName))) + "::"
	// Clip before escaping, so that no escape is cut in two.
	message := strings.TrimSpace(defuse(a.message))
	for limit := maxAnnotation; ; limit -= limit/8 + 1 {
		if line := head + escapeMessage.Replace(view.Clip(message, limit)); len(line) <= maxAnnotation || limit <= 0 {
			return line
		}
	}
}
