package page

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

const (
	maxTimelineRows = 1000
	maxProblems     = 50
	// laneColors is how many lanes the style sheet can tell apart.
	laneColors = 8
)

type studentPage struct {
	About
	view.Student
	Who      string
	Summary  string
	SpecRows []specRow
	Faults   []fault
	Reasons  []reason
	Code     code
}

type specRow struct {
	result.Spec
	// Fault numbers the failure that explains it, from 1.
	Fault int
}

type fault struct {
	view.Fault
	Number        int
	Place, Anchor string
	Text          string // the trace, where there is no timeline
	// Suspects are the lines to look at, likeliest first.
	Suspects []suspect
	Lanes    []lane
	Steps    []step
}

type suspect struct{ Place, Anchor string }

type lane struct {
	Name         string
	Index, Color int
}

type step struct {
	Lane       *lane // nil for a row of no thread
	Kind, Text string
	Line       int
	Anchor     string
	// Switch is set where another thread takes over.
	Switch bool
	// Suspect is set on a suspect's line.
	Suspect bool
	// Changes is the row's changes to the state, as JSON.
	Changes string
}

// reason is a problem and the lines around it.
type reason struct {
	Kind                   result.ProblemKind
	Message, Place, Anchor string
	Excerpt                []sourceLine
}

// Student draws the page of one submission. It shows no hidden spec, and
// neither names nor links to anybody else.
func Student(w io.Writer, about About, sub result.Submission) error {
	p := studentPage{About: about, Student: view.ForStudent(sub), Who: sub.ID, Code: newCode(sub.Sources)}
	if sub.Student != nil {
		p.Who = cmp.Or(sub.Student.Name, sub.ID)
	}
	for _, problem := range sub.Problems[:min(len(sub.Problems), maxProblems)] {
		p.Reasons = append(p.Reasons, newReason(problem, p.Code))
	}
	if sub.Status == result.Graded {
		for i, f := range view.Faults(p.Specs) {
			p.Faults = append(p.Faults, newFault(i+1, f, p.Code))
		}
		passed := 0
		for _, spec := range p.Specs {
			if spec.Result == result.Pass {
				passed++
			}
			p.SpecRows = append(p.SpecRows, specRow{spec, 1 + slices.IndexFunc(p.Faults, func(f fault) bool { return f.Costs(spec.ID) })})
		}
		p.Summary = fmt.Sprintf("%d of %s passed.", passed, view.Count(len(p.Specs), "spec"))
	}
	return draw(w, studentLayout(), p)
}

func newReason(p result.Problem, c code) reason {
	r := reason{Kind: p.Kind, Message: view.Block(p.Message, 40, maxSentence), Place: view.Place(p.File, p.Line)}
	at := c.find(p.File, p.Line)
	if at == nil {
		return r
	}
	at.Blamed, r.Anchor = true, at.Anchor
	for n := p.Line - 2; n <= p.Line+2; n++ {
		if line := c.find(p.File, n); line != nil {
			r.Excerpt = append(r.Excerpt, sourceLine{Number: n, Code: line.Code, Blamed: n == p.Line})
		}
	}
	return r
}

func newFault(number int, from view.Fault, c code) fault {
	f := fault{Fault: from, Number: number, Place: view.Place(from.File, from.Line)}
	if at := c.find(f.File, f.Line); at != nil {
		f.Anchor = at.Anchor // where it shows, which is seldom where the fault is
	}
	for _, p := range from.Suspects {
		if at := c.find(p.File, p.Line); at != nil {
			at.Blamed, f.Suspects = true, append(f.Suspects, suspect{view.Place(p.File, p.Line), at.Anchor})
		}
	}
	if len(f.Suspects) > 0 {
		f.Place, f.Anchor = f.Suspects[0].Place, f.Suspects[0].Anchor
	}
	if f.Timeline == nil || len(f.Timeline.Rows) == 0 {
		f.Text = view.Block(f.Trace, maxTimelineRows, maxSentence)
		return f
	}
	for i, name := range f.Timeline.Threads {
		f.Lanes = append(f.Lanes, lane{view.Line(name, 40), i, i % laneColors})
	}
	var running *lane
	for _, row := range shorten(f.Timeline.Rows) {
		s := step{Kind: row.Kind, Text: view.Line(row.Text, maxSentence), Line: row.Line}
		if row.Thread >= 0 && row.Thread < len(f.Lanes) {
			s.Lane = &f.Lanes[row.Thread]
			s.Switch, running = s.Lane != running, s.Lane
		}
		s.Suspect = slices.Contains(from.Suspects, result.Place{File: row.File, Line: row.Line})
		s.Changes = changes(row, len(f.Timeline.State))
		at := c.find(row.File, row.Line)
		if at == nil && row.Kind == "call" {
			at = c.declaration(row.Text)
		}
		if at != nil {
			s.Anchor = at.Anchor
		}
		f.Steps = append(f.Steps, s)
	}
	return f
}

// changes writes pairs of a part's index and its new value, or "" for none.
func changes(row result.Row, parts int) string {
	var pairs [][2]string
	for _, c := range row.Changes {
		if c.Part >= 0 && c.Part < parts {
			pairs = append(pairs, [2]string{strconv.Itoa(c.Part), view.Line(c.Value, maxName)})
		}
	}
	if pairs == nil {
		return ""
	}
	text, _ := json.Marshal(pairs) // strings cannot fail
	return string(text)
}

// Crowded reports whether the lanes' names would collide on a narrow screen,
// so that the rows have to carry them.
func (f fault) Crowded() bool {
	const room = 8 // characters of the header before the last lane
	n := len(f.Lanes)
	return n > 4 || n > 1 && slices.ContainsFunc(f.Lanes[:n-1], func(l lane) bool { return len(l.Name)*(n-1) > room })
}

func shorten(rows []result.Row) []result.Row {
	cut := len(rows) - maxTimelineRows
	if cut <= 0 {
		return rows
	}
	const head = maxTimelineRows / 4
	gap := result.Row{Thread: -1, Kind: "note", Text: view.Count(cut, "row") + " left out"}
	for _, row := range rows[head : head+cut] {
		gap.Changes = append(gap.Changes, row.Changes...)
	}
	return slices.Concat(rows[:head], []result.Row{gap}, rows[head+cut:])
}
