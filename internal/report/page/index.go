package page

import (
	"fmt"
	"io"
	"net/url"
	"strings"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

type indexPage struct {
	About
	view.Stats
	Notes         []string
	Reviews, Late int
	Named         bool
	Bins          []bin
	Specs         []specCount
	Groups        []*group
	Rows          []*classRow
}

// bin is one bar of the spread of scores.
type bin struct {
	Label, Range  string
	Count, Height int
}

type specCount struct {
	result.Spec
	Failed, Skipped           int
	FailedWidth, SkippedWidth int
}

type classRow struct {
	result.Submission
	Link, Name   string
	Late, Review bool
	Width        int
	Faults       []view.Fault
	// Cause is why there are no specs to show.
	Cause string
	// Tags are the filters that select this row.
	Tags string
}

// Index draws the instructor's page; link gives the path of a submission's page,
// and notes say what needs a look.
func Index(w io.Writer, about About, class []result.Submission, link func(id string) string, notes ...string) error {
	p := indexPage{About: about, Notes: notes, Stats: view.Summarize(class), Bins: newBins()}
	column := map[string]int{}
	for i, spec := range view.Columns(class) {
		p.Specs = append(p.Specs, specCount{Spec: spec})
		column[spec.ID] = i
	}
	for _, sub := range class {
		p.add(newRow(sub, link(sub.ID)), column)
	}
	tallest := 0
	for _, b := range p.Bins {
		tallest = max(tallest, b.Count)
	}
	for i, b := range p.Bins {
		p.Bins[i].Height = percent(b.Count, tallest)
	}
	for i, s := range p.Specs {
		p.Specs[i].FailedWidth, p.Specs[i].SkippedWidth = percent(s.Failed, p.Graded()), percent(s.Skipped, p.Graded())
	}
	p.Groups = groups(p.Rows)
	return draw(w, indexLayout(), p)
}

// Graded is the number of submissions whose specs ran.
func (p indexPage) Graded() int { return p.Scored - p.Rejected }

func newRow(sub result.Submission, path string) *classRow {
	r := &classRow{Submission: sub, Link: (&url.URL{Path: path}).EscapedPath(), Review: len(sub.Review) > 0 || sub.Native != nil && sub.Native.Review}
	if sub.Student != nil {
		r.Name, r.Late = sub.Student.Name, sub.Student.Late
	}
	switch {
	case sub.Status == result.Graded:
		r.Faults = view.Faults(sub.Specs)
	case len(sub.Problems) > 0:
		r.Cause = view.Problem(sub.Problems[0])
	default:
		r.Cause = sub.Error
	}
	return r
}

// add counts r wherever it belongs, and tags it to match.
func (p *indexPage) add(r *classRow, column map[string]int) {
	tags := []string{string(r.Status)}
	if r.Score != nil {
		r.Width = percent(*r.Score, r.Max)
		i := binOf(r.Width)
		p.Bins[i].Count++
		tags = append(tags, fmt.Sprint("bin", i))
	}
	for _, spec := range r.Specs {
		switch i := column[spec.ID]; {
		case r.Status != result.Graded:
		case spec.Result == result.Fail:
			p.Specs[i].Failed++
			tags = append(tags, fmt.Sprint("spec", i))
		case spec.Result == result.Skipped:
			p.Specs[i].Skipped++
		}
	}
	if r.Review {
		p.Reviews++
		tags = append(tags, "review")
	}
	if r.Late {
		p.Late++
		tags = append(tags, "late")
	}
	p.Named = p.Named || r.Name != ""
	r.Tags = strings.Join(tags, " ")
	p.Rows = append(p.Rows, r)
}

// newBins makes a bar for each ten percent, and one for full marks.
func newBins() []bin {
	var bins []bin
	for low := 0; low < 100; low += 10 {
		bins = append(bins, bin{Label: fmt.Sprint(low), Range: fmt.Sprintf("%d to %d%%", low, low+9)})
	}
	return append(bins, bin{Label: "100", Range: "full marks"})
}

func binOf(percent int) int { return min(percent, 100) / 10 }
