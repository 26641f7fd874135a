// Package gradebook writes scores as CSV: a table of its own, and the files
// that Canvas and Moodle import. A submission without a score gets an empty
// cell, never a 0, and no cell is a formula to a spreadsheet.
package gradebook

import (
	"cmp"
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// The values of result.Student.Platform that have an import file.
const (
	CanvasPlatform = "canvas"
	MoodlePlatform = "moodle"
)

const (
	maxCell = 400
	maxName = 80
)

// From reports whether any submission came from that platform's download.
func From(class []result.Submission, platform string) bool {
	return slices.ContainsFunc(class, func(sub result.Submission) bool { return student(sub).Platform == platform })
}

// Grades writes a row for each submission, with a column for each spec.
func Grades(w io.Writer, class []result.Submission) error {
	specs := view.Columns(class)
	header := []string{"id", "name", "user_id", "status", "score", "max", "late"}
	for _, spec := range specs {
		header = append(header, cell(spec.ID))
	}
	rows := [][]string{append(header, "cause")}
	for _, sub := range class {
		who := student(sub)
		row := []string{cell(sub.ID), cell(who.Name), cell(who.UserID), string(sub.Status), score(sub), strconv.Itoa(sub.Max), ""}
		if who.Late {
			row[len(row)-1] = "late"
		}
		for _, column := range specs {
			points := ""
			if i := slices.IndexFunc(sub.Specs, func(s result.Spec) bool { return s.ID == column.ID }); i >= 0 && sub.Score != nil {
				points = strconv.Itoa(sub.Specs[i].Points)
			}
			row = append(row, points)
		}
		rows = append(rows, append(row, cell(cause(sub))))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// Spreadsheet writes Grades after a byte-order mark. Without one Excel does not
// read UTF-8, and with one many scripts misread the first header.
func Spreadsheet(w io.Writer, class []result.Submission) error {
	if _, err := io.WriteString(w, byteOrderMark); err != nil {
		return err
	}
	return Grades(w, class)
}

// Canvas writes a gradebook import whose column is called title. Its notes
// name the submissions that it cannot place.
func Canvas(w io.Writer, title string, class []result.Submission) (notes []string, err error) {
	var rows [][]string
	var unplaced []string
	possible := 0
	for _, sub := range class {
		who := student(sub)
		if _, err := strconv.ParseUint(who.UserID, 10, 64); err != nil || who.Platform != CanvasPlatform {
			unplaced = append(unplaced, sub.ID)
			continue
		}
		possible = max(possible, sub.Max)
		rows = append(rows, []string{cell(cmp.Or(who.Name, sub.ID)), who.UserID, "", "", "", score(sub)})
	}
	head := [][]string{{"Student", "ID", "SIS User ID", "SIS Login ID", "Section", cell(title)}}
	if len(rows) > 0 {
		head = append(head, []string{"Points Possible", "", "", "", "", strconv.Itoa(possible)})
	}
	if len(unplaced) > 0 {
		notes = append(notes, "the download gives no Canvas user ID, so there is no row, for "+view.List(unplaced))
	}
	return notes, csv.NewWriter(w).WriteAll(append(head, rows...))
}

func student(sub result.Submission) result.Student {
	if sub.Student == nil {
		return result.Student{}
	}
	return *sub.Student
}

func score(sub result.Submission) string {
	if sub.Score == nil {
		return ""
	}
	return strconv.Itoa(*sub.Score)
}

// cause is the first reason why sub lost points.
func cause(sub result.Submission) string {
	if sub.Status == result.Error {
		return sub.Error
	}
	if len(sub.Problems) > 0 {
		return view.Problem(sub.Problems[0])
	}
	if faults := view.Faults(sub.Specs); len(faults) > 0 {
		return faults[0].Sentence()
	}
	return ""
}

// A spreadsheet that expects semicolons starts a new cell at each.
var afterSemicolon = strings.NewReplacer(";=", ";'=", ";+", ";'+", ";-", ";'-", ";@", ";'@")

func cell(s string) string { return inert(afterSemicolon.Replace(view.Line(s, maxCell))) }

// inert keeps a spreadsheet from evaluating s.
func inert(s string) string {
	if t := strings.TrimLeft(s, " \t\r\n"); t != "" && strings.IndexByte("=+-@", t[0]) >= 0 {
		return "'" + s
	}
	return s
}
