package gradebook

import (
	"encoding/csv"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// Given lists, by submission, the scores that have been put in a worksheet.
// When one comes back in a later download, it is not a person's grade.
type Given map[string][]int

// Fill writes the worksheet with the scores of class, scaled to its maximum
// grade, as Moodle uploads it by default: commas and UTF-8. A row keeps its grade
// if it has no score, is locked, or was graded by a person. Fill returns before
// with its own scores added, and notes on each row that needs a look.
func (w *Worksheet) Fill(out io.Writer, class []result.Submission, before Given) (given Given, notes []string, err error) {
	given = Given{}
	maps.Copy(given, before)
	p := w.place(class)
	notes = slices.Concat(w.notes, p.doubts)
	placed := map[string]bool{}
	table := [][]string{w.cells(w.header)}
	var absent, unplaced []string
	for i, r := range w.rows {
		cells, sub := w.cells(r), p.work[i]
		table = append(table, cells)
		if sub == nil {
			absent = append(absent, r.at(w.id))
			continue
		}
		placed[sub.ID] = true
		grade, note := w.decide(r, *sub, before[sub.ID])
		if note != "" {
			notes = append(notes, w.describe(r)+" "+note)
		}
		if grade != "" {
			cells[w.grade] = grade
			if !slices.Contains(given[sub.ID], *sub.Score) {
				given[sub.ID] = append(slices.Clone(given[sub.ID]), *sub.Score)
			}
		}
	}
	for _, sub := range class {
		if !placed[sub.ID] {
			unplaced = append(unplaced, sub.ID)
		}
	}
	if len(unplaced) > 0 {
		notes = append(notes, "the worksheet has no row for "+view.List(unplaced))
	}
	if len(absent) > 0 {
		notes = append(notes, fmt.Sprintf("no submission, so no change, in %s: %s", view.Count(len(absent), "row"), view.List(absent)))
	}
	if !w.codePage {
		if _, err := io.WriteString(out, byteOrderMark); err != nil {
			return nil, nil, err
		}
	}
	return given, notes, csv.NewWriter(out).WriteAll(table)
}

// decide returns the grade to write in a row, or "" to leave the cell alone.
func (w *Worksheet) decide(r row, sub result.Submission, earlier []int) (grade, note string) {
	if sub.Score == nil {
		return "", ""
	}
	has := view.Line(r.at(w.grade), maxName)
	holds := func(score int) bool {
		n, err := strconv.ParseFloat(strings.Replace(has, ",", ".", 1), 64)
		return err == nil && math.Abs(n-w.scaled(r, score, sub.Max)) < 0.005
	}
	// Moodle reads a decimal point in every language.
	grade = strconv.FormatFloat(w.scaled(r, *sub.Score, sub.Max), 'f', -1, 64)
	switch empty := has == "" || has == "-"; {
	case holds(*sub.Score):
		return "", ""
	case w.isLocked(r) && empty:
		return "", "is locked, and stays without a grade; the grader gives " + grade
	case w.isLocked(r):
		return "", fmt.Sprintf("is locked, and keeps %s; the grader gives %s", has, grade)
	case empty:
		return grade, ""
	case slices.ContainsFunc(earlier, holds):
		return grade, fmt.Sprintf("gets %s in place of %s, which an earlier run gave", grade, has)
	}
	return "", fmt.Sprintf("keeps %s, which was already entered; the grader gives %s, and fills it in if you empty that cell of the worksheet", has, grade)
}

// width leaves out the empty columns that a spreadsheet adds.
func (w *Worksheet) width() int {
	width := len(w.header.cells)
	for w.header.at(width-1) == "" && width > w.grade+1 {
		width--
	}
	return width
}

// cells returns a row as wide as the header, which Moodle insists on.
func (w *Worksheet) cells(r row) []string {
	cells := make([]string, w.width())
	for i := range cells {
		cells[i] = r.at(i)
		// Moodle reads back its "-" for no date, and the instructor's own feedback,
		// which may well start like "- see me" or "-2 for style".
		feedback := i == w.feedback && strings.IndexAny(cells[i], "+-") == 0
		if cells[i] != "-" && !feedback {
			cells[i] = inert(cells[i])
		}
	}
	return cells
}

func (w *Worksheet) scaled(r row, score, outOf int) float64 {
	grade := float64(score)
	if w.maximum >= 0 && outOf > 0 {
		grade *= number(r.at(w.maximum)) / float64(outOf)
	}
	return math.Round(grade*100) / 100
}
