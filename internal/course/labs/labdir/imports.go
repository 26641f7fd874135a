package labdir

import (
	"bytes"
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/internal/course/labs/roster"
	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/report/gradebook"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// writeImports writes a file for each gradebook that the class is known to.
func (r *reports) writeImports() {
	r.writeCanvas()
	if r.class.Worksheet != nil {
		r.writeMoodle()
	}
	list, title, points := r.class.Roster, r.grades.Title, result.Points(r.grades.Max)
	switch {
	case list == nil:
	case list.Platform == roster.Blackboard:
		column, _ := r.column(" [", title+" [Total Pts: "+points+" Score]")
		r.writeByID(blackboardFile, []string{list.Key, column})
	case list.Platform == roster.Brightspace:
		r.writeByID(brightspaceFile, []string{list.Key, title + " Points Grade", "End-of-Line Indicator"}, "#")
	}
}

// column returns the export's own header for the lab, whose number makes an import
// fill that column, and its index; or else the header for a new one, and -1.
func (r *reports) column(opening, fresh string) (string, int) {
	if r.class.Roster != nil {
		for i, header := range r.class.Roster.Header {
			rest, ok := strings.CutPrefix(strings.ToLower(header), strings.ToLower(r.grades.Title)+opening)
			if ok && (strings.HasPrefix(rest, "total pts") || isNumber(strings.TrimSuffix(rest, ")"))) {
				return header, i
			}
		}
	}
	return fresh, -1
}

func isNumber(text string) bool {
	_, err := strconv.ParseUint(text, 10, 64)
	return err == nil
}

// writeByID leaves out those without a score, whose cell in the gradebook then stays.
func (r *reports) writeByID(name string, header []string, end ...string) {
	rows := [][]string{header}
	for _, s := range r.grades.Students {
		if r.grades.Accounts[s.ID].Listed && s.Score != nil {
			rows = append(rows, append([]string{s.ID, gradebook.Cell(s.Score)}, end...))
		}
	}
	r.write(name, func(out io.Writer) error { return gradebook.Table(out, rows, false) })
}

func (r *reports) writeCanvas() {
	title, at := r.column(" (", r.grades.Title)
	rows := [][]string{
		{"Student", "ID", "SIS User ID", "SIS Login ID", "Section", title},
		{"Points Possible", "", "", "", "", result.Points(r.grades.Max)},
	}
	var unplaced []string
	known := false
	for _, s := range r.grades.Students {
		id := r.grades.Accounts[s.ID].CanvasID
		known = known || isNumber(id)
		switch {
		case s.Score == nil: // an empty cell would clear a grade that was entered by hand
		case isNumber(id):
			rows = append(rows, []string{cmp.Or(s.Name, s.ID), id, "", "", "", gradebook.Cell(s.Score)})
		default:
			unplaced = append(unplaced, s.ID)
		}
	}
	if !known {
		return
	}
	if len(unplaced) > 0 {
		r.note("%s: no Canvas user ID is known, so there is no row, for %s. Canvas's gradebook export, as the roster, has them all.", canvasFile, view.List(unplaced))
	}
	if at >= 0 && at < len(r.class.Roster.Possible) {
		possible := r.class.Roster.Possible[at]
		if n, err := strconv.ParseFloat(strings.Replace(possible, ",", ".", 1), 64); err == nil && n != r.grades.Max {
			r.note("%s: the column %s is out of %s in Canvas, and the lab out of %s: set points in the lab file.", canvasFile, title, possible, result.Points(r.grades.Max))
		}
	}
	r.write(canvasFile, func(out io.Writer) error { return gradebook.Table(out, rows, false) })
}

func (r *reports) writeMoodle() {
	marks := map[string]gradebook.Mark{}
	var unplaced []string
	for _, s := range r.grades.Students {
		switch number := r.grades.Accounts[s.ID].Participant; {
		case s.Score == nil:
		case number == "":
			unplaced = append(unplaced, s.ID)
		default:
			comment := slices.Concat([]string{r.grades.Title + ": " + s.Grade() + "."}, report.LabLines(r.grades.Lab, s))
			marks[number] = gradebook.Mark{Score: *s.Score, Max: s.Max, Comment: strings.Join(comment, " ")}
		}
	}
	if len(unplaced) > 0 {
		r.note("%s: the worksheet has no row for %s.", moodleFile, view.List(unplaced))
	}
	var sheet bytes.Buffer
	marked, notes, err := r.class.Worksheet.FillMarks(&sheet, marks, r.before.Marked)
	r.next.Marked = marked
	for _, note := range notes {
		r.note("%s: %s", moodleFile, note)
	}
	r.write(moodleFile, prepared(func() ([]byte, error) { return sheet.Bytes(), err }))
}
