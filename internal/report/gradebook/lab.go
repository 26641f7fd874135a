package gradebook

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// LabGrades writes a row for each student, with a column for each problem. With
// excel it starts with a byte-order mark.
func LabGrades(w io.Writer, lab result.Lab, excel bool) error {
	header := []string{"id", "name", "score", "max", "earned", "days_late"}
	for _, p := range lab.Parts {
		header = append(header, p.ID)
	}
	rows := [][]string{append(header, "adjustments", "review")}
	for _, s := range lab.Students {
		days := strconv.Itoa(s.DaysLate)
		if s.DaysLate == 0 && (s.Late || len(s.Problems) == 0) {
			days = ""
		}
		row := []string{s.ID, s.Name, Cell(s.Score), Cell(&s.Max), Cell(s.Earned), days}
		for _, p := range lab.Parts {
			row = append(row, score(s.Problems[p.ID]))
		}
		rows = append(rows, append(row, strings.Join(s.Adjustments, " "), strings.Join(s.Review, " ")))
	}
	return Table(w, rows, excel)
}

// Cell writes points, or nothing where there are none.
func Cell(points *float64) string {
	if points == nil {
		return ""
	}
	return result.Points(*points)
}

// Table writes CSV in which no cell is a formula, after a byte-order mark if marked.
func Table(w io.Writer, rows [][]string, marked bool) error {
	if marked {
		if _, err := io.WriteString(w, byteOrderMark); err != nil {
			return err
		}
	}
	out := csv.NewWriter(w)
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, text := range row {
			cells[i] = cell(text)
		}
		if err := out.Write(cells); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
