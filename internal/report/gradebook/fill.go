package gradebook

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// Fill writes the worksheet with the scores of class, scaled to its maximum
// grade, as Moodle uploads it by default: commas and UTF-8. A row without a
// score keeps its grade. The notes say who was not matched.
func (w *Worksheet) Fill(out io.Writer, class []result.Submission) (notes []string, err error) {
	byNumber := map[string]result.Submission{}
	for _, sub := range class {
		if who := student(sub); who.Platform == MoodlePlatform {
			byNumber[who.UserID] = sub
		}
	}
	placed := map[string]bool{}
	table := [][]string{w.cells(w.header)}
	var absent, unplaced []string
	for _, r := range w.rows {
		cells := w.cells(r)
		sub, ok := byNumber[participant(r.at(w.id))]
		if ok {
			placed[sub.ID] = true
		} else {
			absent = append(absent, r.at(w.id))
		}
		if sub.Score != nil {
			cells[w.grade] = w.scaled(r, *sub.Score, sub.Max)
		}
		table = append(table, cells)
	}
	for _, sub := range class {
		if !placed[sub.ID] {
			unplaced = append(unplaced, sub.ID)
		}
	}
	notes = slices.Clone(w.notes)
	if len(unplaced) > 0 {
		notes = append(notes, "the worksheet has no row for "+view.List(unplaced))
	}
	if len(absent) > 0 {
		notes = append(notes, fmt.Sprintf("no submission, so no change, in %s: %s", view.Count(len(absent), "row"), view.List(absent)))
	}
	if !w.codePage {
		if _, err := io.WriteString(out, byteOrderMark); err != nil {
			return nil, err
		}
	}
	return notes, csv.NewWriter(out).WriteAll(table)
}

// cells returns a row as wide as the header, which Moodle insists on.
func (w *Worksheet) cells(r row) []string {
	width := len(w.header.cells)
	for w.header.at(width-1) == "" && width > w.grade+1 {
		width--
	}
	cells := make([]string, width)
	for i := range cells {
		cells[i] = r.at(i)
		// Moodle reads back its "-" for no date, and the last column, the
		// instructor's own feedback, which may well be a list.
		feedback := i == width-1 && strings.HasPrefix(cells[i], "- ")
		if cells[i] != "-" && !feedback {
			cells[i] = inert(cells[i])
		}
	}
	return cells
}

// scaled writes a point, which Moodle reads in every language.
func (w *Worksheet) scaled(r row, score, outOf int) string {
	grade := float64(score)
	if w.maximum >= 0 && outOf > 0 {
		grade *= number(r.at(w.maximum)) / float64(outOf)
	}
	return strconv.FormatFloat(math.Round(grade*100)/100, 'f', -1, 64)
}
