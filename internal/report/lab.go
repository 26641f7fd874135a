package report

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strings"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// ForStudents reports whether a student reads the format, so that it must hold
// nothing of the roster or the exceptions.
func (f Format) ForStudents() bool { return f == GitHub || f == Gradescope || f == Classroom50 }

// WriteLab is Write for a lab; options gives those of a problem.
func WriteLab(w io.Writer, f Format, lab result.Lab, options func(problem string) Options) error {
	if err := f.Check(len(lab.Students)); err != nil {
		return err
	}
	o := options(lab.Parts[0].ID)
	switch {
	case f == JSON:
		return writeLabJSON(w, lab)
	case f == JUnit:
		return writeJUnit(w, flatten(lab), Options{})
	case f == GitHub:
		return writeLabGitHub(w, lab, options)
	case f == Gradescope:
		return writeLabGradescope(w, lab, options)
	case f == Classroom50:
		return writeLabClassroom50(w, lab, o)
	case o.Class || len(lab.Students) != 1:
		return writeLabTable(w, lab, o)
	}
	s := lab.Students[0]
	text := LabText(lab, s, options)
	for _, note := range s.Review {
		text += defuse("review: "+view.Line(note, maxSentence)) + "\n"
	}
	_, err := io.WriteString(w, text)
	return err
}

// writeLabJSON encodes one student at a time.
func writeLabJSON(w io.Writer, lab result.Lab) error {
	students := lab.Students
	lab.Students = []result.LabStudent{}
	head, err := marshal(lab, "")
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	fmt.Fprint(out, strings.TrimSuffix(string(head), "]\n}"))
	before := "\n    "
	for _, s := range students {
		problems := map[string]result.Submission{}
		for id, sub := range s.Problems {
			problems[id] = withLists(sub)
		}
		s.Problems = problems
		data, err := marshal(s, "    ")
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "%s%s", before, data)
		before = ",\n    "
	}
	fmt.Fprint(out, "\n  ]\n}\n")
	return out.Flush()
}

// LabText is a student's report: each problem's, and then the total.
func LabText(lab result.Lab, s result.LabStudent, options func(problem string) Options) string {
	var b strings.Builder
	for _, p := range lab.Parts {
		if sub, ok := s.Problems[p.ID]; ok {
			sub.Review = nil
			o := options(p.ID)
			fmt.Fprintf(&b, "%s\n\n%s\n", o.paint(bold, "== "+p.ID+" =="), submissionText(sub, o))
		}
	}
	return b.String() + labTotal(lab, s)
}

func labTotal(lab result.Lab, s result.LabStudent) string {
	return defuse(strings.Join(LabLines(lab, s), "\n") + "\n" + view.Line(lab.Title, maxName) + ": " + s.Grade() + "\n")
}

// LabLines accounts for a student's grade, a sentence for each problem and adjustment.
func LabLines(lab result.Lab, s result.LabStudent) (lines []string) {
	for _, p := range lab.Parts {
		switch sub, ok := s.Problems[p.ID]; {
		case !ok:
		case sub.Score == nil:
			lines = append(lines, p.ID+": not graded.")
		default:
			lines = append(lines, fmt.Sprintf("%s: %s, for %s of %s points.", p.ID, ProblemScore(sub), result.Points(p.Worth(sub)), result.Points(p.Points)))
		}
	}
	for _, a := range s.Adjustments {
		lines = append(lines, view.Line(a, maxSentence))
	}
	return lines
}

// ProblemScore writes "75/100", or why there is nothing to score.
func ProblemScore(sub result.Submission) string {
	switch {
	case sub.IsMissing():
		return "missing"
	case len(sub.Problems) > 0:
		return "rejected (" + view.Line(string(sub.Problems[0].Kind), 20) + ")"
	}
	return view.Score(sub)
}

func writeLabTable(w io.Writer, lab result.Lab, o Options) error {
	rows := [][]string{{"STUDENT", "SCORE"}}
	for _, p := range lab.Parts {
		rows[0] = append(rows[0], p.ID)
	}
	for _, s := range lab.Students {
		row := []string{view.Line(s.ID, maxName), s.Grade()}
		for _, p := range lab.Parts {
			if sub, ok := s.Problems[p.ID]; ok {
				row = append(row, ProblemScore(sub))
			}
		}
		rows = append(rows, row)
	}
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, text := range row {
			widths[i] = max(widths[i], min(cells(text), maxIDColumn))
		}
	}
	line := func(row []string) string {
		text := ""
		for i, cell := range row {
			text += cell + strings.Repeat(" ", max(0, widths[i]-cells(cell))+2)
		}
		return defuse(strings.TrimRight(text, " "))
	}
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, o.paint(bold, line(rows[0])))
	for i, s := range lab.Students {
		fmt.Fprintln(out, line(rows[i+1]))
		for _, a := range s.Adjustments {
			fmt.Fprintln(out, defuse("    "+view.Line(a, maxSentence)))
		}
		for _, note := range s.Review {
			fmt.Fprintln(out, o.paint(yellow, defuse("    review: "+view.Line(note, maxSentence))))
		}
	}
	stats := view.SummarizeLab(lab)
	fmt.Fprintf(out, "\n%s: %s, %d with a grade", defuse(view.Line(lab.Title, maxName)), view.Count(len(lab.Students), "student"), stats.Scored)
	if stats.Scored > 0 {
		fmt.Fprintf(out, "; median %s of %s", result.Points(stats.Median), result.Points(lab.Max))
	}
	fmt.Fprintln(out, ".")
	return out.Flush()
}

// flatten makes a submission of each student's answer to each problem.
func flatten(lab result.Lab) result.Results {
	r := result.Results{Assignment: lab.Title}
	for _, s := range lab.Students {
		for _, p := range lab.Parts {
			if sub, ok := s.Problems[p.ID]; ok {
				sub.ID = s.ID + "." + p.ID
				r.Submissions = append(r.Submissions, sub)
			}
		}
	}
	return r
}

func writeLabGitHub(w io.Writer, lab result.Lab, options func(problem string) Options) error {
	for _, p := range lab.Parts {
		r := result.Results{Version: lab.Version, Assignment: p.ID, Seed: p.Seed}
		for _, s := range lab.Students {
			r.Submissions = append(r.Submissions, s.Problems[p.ID])
		}
		fmt.Fprintf(w, "== %s ==\n\n", p.ID)
		if err := writeGitHub(w, r, options(p.ID)); err != nil {
			return err
		}
		fmt.Fprintln(w)
	}
	if len(lab.Students) != 1 {
		return nil
	}
	s := lab.Students[0]
	if _, err := io.WriteString(w, labTotal(lab, s)); err != nil {
		return err
	}
	if path := options(lab.Parts[0].ID).getenv("GITHUB_STEP_SUMMARY"); path != "" {
		return appendText(path, "\n## The lab's total: "+s.Grade()+"\n")
	}
	return nil
}

// writeLabGradescope scales each test to the lab's points.
func writeLabGradescope(w io.Writer, lab result.Lab, options func(problem string) Options) error {
	s := lab.Students[0]
	doc := gradescopeResults{OutputFormat: "text", StdoutVisibility: "hidden", ExtraData: gradescopeExtra{result.Graded}, Tests: []gradescopeTest{}}
	hidden := false
	for i, p := range lab.Parts {
		sub := s.Problems[p.ID]
		one, scale := gradescopeOf(sub, options(p.ID)), p.Points/float64(max(sub.Max, 1))
		for _, test := range one.Tests {
			test.Name, test.Number = p.ID+": "+test.Name, fmt.Sprint(i+1, ".", test.Number)
			test.Score, test.MaxScore = result.Round(test.Score*scale), result.Round(test.MaxScore*scale)
			test.Output = view.Clip(test.Output, maxGradescopeOutput/len(lab.Parts)/len(one.Tests))
			doc.Tests, hidden = append(doc.Tests, test), hidden || test.Visibility == "hidden"
		}
		doc.Output += p.ID + ": " + strings.TrimSpace(view.Clip(one.Output, maxGradescopeOutput/len(lab.Parts))) + "\n"
	}
	if doc.Score = *cmp.Or(s.Score, new(0.0)); s.Score == nil {
		doc.ExtraData.Status = result.Error
	} else if !hidden {
		doc.Output += view.Line(lab.Title, maxName) + ": " + s.Grade() + "\n"
	}
	return writeDocument(w, doc)
}

// writeLabClassroom50 has a test for each problem. The format takes whole points
// only, so the running totals are rounded, which makes the sums come out.
func writeLabClassroom50(w io.Writer, lab result.Lab, o Options) error {
	s := lab.Students[0]
	doc := classroomHead(lab.Title, o)
	if s.Score == nil {
		doc.Tests = []classroomTest{{Name: notAGrade}}
		return writeDocument(w, doc)
	}
	earned, possible := 0.0, 0.0
	for _, p := range lab.Parts {
		sub := s.Problems[p.ID]
		earned, possible = earned+p.Worth(sub), possible+p.Points
		score, most := int(math.Round(earned)), int(math.Round(possible))
		doc.Tests = append(doc.Tests, classroomTest{p.ID, *sub.Score == sub.Max, score - doc.Score, most - doc.MaxScore})
		doc.Score, doc.MaxScore = score, most
	}
	return writeDocument(w, doc)
}

// appendText adds a line to a step's summary, unless that would make GitHub drop it all.
func appendText(path, text string) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	info, err := f.Stat()
	if err == nil && int(info.Size())+len(text) <= maxSummary {
		_, err = f.WriteString(text)
	}
	return errors.Join(err, f.Close())
}

// LogLine makes a student's text safe for one line of a terminal or a CI log.
func LogLine(text string) string { return defuse(view.Line(text, maxSentence)) }
