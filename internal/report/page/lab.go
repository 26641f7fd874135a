package page

import (
	"bytes"
	"cmp"
	"fmt"
	"html/template"
	"io"
	"net/url"
	"slices"
	"strings"
	"sync"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

var (
	labStudentLayout = sync.OnceValue(func() *layout { return loadAs("student", "labstudent") })
	labIndexLayout   = sync.OnceValue(func() *layout { return loadAs("index", "labindex") })
)

// labRow is a student's grade, problem by problem.
type labRow struct {
	result.LabStudent
	Cells      []labCell
	Link, Tags string
	Width      int
}

type labCell struct {
	result.LabPart
	Sub   result.Submission
	Worth float64
	// Body is the problem's own page, on a student's.
	Body template.HTML
}

// State is the class of the cell's badge.
func (c labCell) State() string {
	switch {
	case c.Sub.Status != result.Graded:
		return string(c.Sub.Status)
	case *c.Sub.Score == c.Sub.Max:
		return "pass"
	}
	return "partial"
}

// Text is the score, or a word for why there is none.
func (c labCell) Text() string {
	switch {
	case c.Sub.IsMissing():
		return "missing"
	case c.Sub.Status != result.Graded:
		return string(c.Sub.Status)
	}
	return view.Score(c.Sub)
}

// Cause is the first reason why points were lost, for the instructor.
func (c labCell) Cause() string {
	if len(c.Sub.Problems) > 0 && !c.Sub.IsMissing() {
		return view.Problem(c.Sub.Problems[0])
	} else if faults := view.Faults(c.Sub.Specs); len(faults) > 0 {
		return faults[0].Sentence()
	}
	return ""
}

func newLabRow(lab result.Lab, s result.LabStudent) labRow {
	r := labRow{LabStudent: s}
	for _, p := range lab.Parts {
		if sub, ok := s.Problems[p.ID]; ok {
			r.Cells = append(r.Cells, labCell{LabPart: p, Sub: sub, Worth: p.Worth(sub)})
		}
	}
	return r
}

// LabStudent draws a student's page for a lab: the grade, and below it the page
// of each problem. It leaves out the notes for review, which name others.
func LabStudent(w io.Writer, lab result.Lab, s result.LabStudent) error {
	row := newLabRow(lab, s)
	for i, c := range row.Cells {
		var whole bytes.Buffer
		if err := Student(&whole, About{Assignment: c.ID, Title: c.Title, Seed: c.Seed}, c.Sub); err != nil {
			return err
		}
		row.Cells[i].Body = section(whole.String(), c.ID+"-")
	}
	return draw(w, labStudentLayout(), struct {
		labRow
		Title, Who string
	}{row, lab.Title, cmp.Or(s.Name, s.ID)})
}

var demote = strings.NewReplacer("<h1", "<h2", "</h1>", "</h2>", "<h2", "<h3", "</h2>", "</h3>", "<h3", "<h4", "</h3>", "</h4>")

// section turns the content of a page into a part of another, with prefix before each id.
// A student's text cannot pass for an attribute, since its quotation marks have been escaped.
func section(page, prefix string) template.HTML {
	_, body, _ := strings.Cut(page, "<main>")
	body, _, _ = strings.Cut(body, "</main>")
	pieces := strings.Split(body, `"`)
	for i := 1; i < len(pieces); i++ {
		switch before := pieces[i-1]; before[strings.LastIndexByte(before, ' ')+1:] {
		case "id=", "aria-labelledby=", "aria-controls=", "data-at=", "data-suspects=":
			ids := strings.Fields(pieces[i])
			for j := range ids {
				ids[j] = prefix + ids[j]
			}
			pieces[i] = strings.Join(ids, " ")
		case "href=":
			pieces[i] = strings.Replace(pieces[i], "#", "#"+prefix, 1)
		}
	}
	return template.HTML(demote.Replace(strings.Join(pieces, `"`))) // a template has escaped it
}

type labIndexPage struct {
	result.Lab
	view.LabStats
	Notes, Uploads []string
	Rows, Look     []labRow
	Problems       []labProblem
	Bins           []bin
	Late, Ungraded int
}

// labProblem is how a class did on one problem.
type labProblem struct {
	result.LabPart
	view.Stats
	Missing int
	// Failed has the specs that failed most often.
	Failed []specCount
}

// LabIndex draws the instructor's page for a lab; link gives the path of a
// student's page, and uploads names the files for the gradebook.
func LabIndex(w io.Writer, lab result.Lab, link func(id string) string, notes, uploads []string) error {
	p := labIndexPage{Lab: lab, LabStats: view.SummarizeLab(lab), Notes: notes, Uploads: uploads, Bins: newBins()}
	for _, s := range lab.Students {
		r := newLabRow(lab, s)
		r.Link = (&url.URL{Path: link(s.ID)}).EscapedPath()
		p.add(r)
	}
	tallest := slices.MaxFunc(p.Bins, func(a, b bin) int { return a.Count - b.Count }).Count
	for i, b := range p.Bins {
		p.Bins[i].Height = percent(b.Count, tallest)
	}
	for _, part := range lab.Parts {
		p.Problems = append(p.Problems, newLabProblem(lab, part))
	}
	return draw(w, labIndexLayout(), p)
}

func (p *labIndexPage) add(r labRow) {
	if r.Score == nil {
		p.Ungraded, r.Tags = p.Ungraded+1, "ungraded"
	} else {
		r.Width = min(100, percent(int(*r.Score*100+0.5), int(r.Max*100+0.5)))
		p.Bins[binOf(r.Width)].Count++
		r.Tags = fmt.Sprint("bin", binOf(r.Width))
	}
	if r.Late {
		p.Late, r.Tags = p.Late+1, r.Tags+" late"
	}
	if len(r.Review) > 0 {
		p.Look, r.Tags = append(p.Look, r), r.Tags+" review"
	}
	for _, c := range r.Cells {
		if c.State() != "pass" {
			r.Tags += " lost-" + c.ID
		}
	}
	p.Rows = append(p.Rows, r)
}

func newLabProblem(lab result.Lab, part result.LabPart) labProblem {
	const few = 3
	p := labProblem{LabPart: part}
	var subs []result.Submission
	failed := map[string]int{}
	for _, s := range lab.Students {
		if sub, ok := s.Problems[part.ID]; ok {
			if subs = append(subs, sub); sub.IsMissing() {
				p.Missing++
			}
			for _, spec := range sub.Specs {
				if spec.Result == result.Fail {
					failed[spec.ID]++
				}
			}
		}
	}
	p.Stats = view.Summarize(subs)
	for _, spec := range view.Columns(subs) {
		if failed[spec.ID] > 0 {
			p.Failed = append(p.Failed, specCount{Spec: spec, Failed: failed[spec.ID]})
		}
	}
	slices.SortStableFunc(p.Failed, func(a, b specCount) int { return b.Failed - a.Failed })
	p.Failed = p.Failed[:min(len(p.Failed), few)]
	return p
}
