package report

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// maxSummary leaves a margin under the 1 MiB at which GitHub drops a step's
// summary whole.
const maxSummary = 1<<20 - 8<<10

const summaryCut = "\nThe rest is left out: GitHub limits the size of a summary.\n\n"

// appendSummary adds as many whole parts as fit. One step may grade several
// assignments, so what is in the file already counts.
func appendSummary(path string, r result.Results, o Options) (err error) {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, f.Close()) }()
	info, err := f.Stat()
	if err != nil {
		return err
	}
	room := maxSummary - int(info.Size()) - len(summaryCut)
	if room < 0 {
		return nil
	}
	var b strings.Builder
	summaryParts(r, o, func(part string) bool {
		if b.Len()+len(part) > room {
			b.WriteString(summaryCut)
			return false
		}
		b.WriteString(part)
		return true
	})
	_, err = f.WriteString(b.String())
	return err
}

// summaryParts yields all scores before any trace, since the end may be cut.
func summaryParts(r result.Results, o Options, yield func(string) bool) {
	class := len(r.Submissions) != 1
	if class {
		if !yield(fmt.Sprintf("## %s\n\n%s\n\n| Submission | Status | Score |\n|---|---|--:|\n",
			markdown(r.Assignment), markdown(classSummary(r)))) {
			return
		}
		for _, sub := range r.Submissions {
			if !yield(fmt.Sprintf("| %s | %s | %s |\n", markdown(sub.ID), sub.Status, view.Score(sub))) {
				return
			}
		}
	}
	for _, sub := range r.Submissions {
		s, title := view.ForStudent(sub), r.Assignment
		if class {
			if title = sub.ID; sub.Status == result.Graded && sub.Score != nil && *sub.Score == sub.Max {
				continue
			}
		}
		if !yield(fmt.Sprintf("\n## %s: %s\n\n", markdown(title), view.Score(sub)) + specTable(s)) {
			return
		}
		if text := ProblemsText(sub, o); text != "" && !yield(fenced(text)) {
			return
		}
		for _, f := range view.Faults(s.Specs) {
			if !yield(fenced(faultText(s.ID, f, o))) {
				return
			}
		}
	}
}

func specTable(s view.Student) string {
	if s.Status != result.Graded {
		return ""
	}
	marks := map[result.Verdict]string{result.Pass: "✅ pass", result.Fail: "❌ fail", result.Skipped: "➖ skipped"}
	var b strings.Builder
	b.WriteString("| Result | Spec | Points |\n|---|---|--:|\n")
	for _, spec := range s.Specs {
		fmt.Fprintf(&b, "| %s | %s | %d/%d |\n", marks[spec.Result], markdown(spec.Name), spec.Points, spec.Max)
	}
	if note := s.HiddenNote(); note != "" {
		b.WriteString("\n" + note + "\n")
	}
	return b.String() + "\n"
}

// markdown makes s a line of plain text.
func markdown(s string) string {
	var b strings.Builder
	for _, r := range view.Line(s, maxSentence) {
		if strings.ContainsRune("\\`*_[]<>|&~#$@!", r) {
			fmt.Fprintf(&b, "&#%d;", r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// fenced puts text in a code block that nothing in it can close.
func fenced(text string) string {
	longest, run := 2, 0
	for _, r := range text {
		if run++; r != '`' {
			run = 0
		}
		longest = max(longest, run)
	}
	fence := strings.Repeat("`", longest+1)
	return fence + "text\n" + text + fence + "\n\n"
}
