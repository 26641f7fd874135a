package gradebook

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Worksheet is Moodle's offline grading worksheet.
//
// Its headers are in the instructor's language. Columns are found by their
// English names, or else by what they hold: identifiers are a word and a
// number, and the grade stands before the maximum, the same number in each row.
type Worksheet struct {
	header row
	rows   []row
	// Columns. Those after grade are -1 if the sheet has none.
	id, grade                                          int
	maximum, name, group, status, changeable, feedback int

	codePage bool
	notes    []string
}

var (
	identifier = regexp.MustCompile(`^[^0-9@]*[^0-9@\s.,:;/'+-][\s\x{A0}]*([0-9]+)$`)
	decimal    = regexp.MustCompile(`^[0-9]+([.,][0-9]+)?([eE]\+?0*[0-4])?$`)
	grouped    = regexp.MustCompile(`^[0-9]{1,2}[.,][0-9]{3}$`)

	errNoWorksheet = errors.New(`found no header above rows that start like "Participant 123": ` +
		`give the file from "Download grading worksheet" in the Moodle assignment`)
)

// ParseWorksheet reads a worksheet as Moodle or a spreadsheet saved it: in any
// encoding, with any usual separator and line end, with titles or blank rows.
func ParseWorksheet(data []byte) (*Worksheet, error) {
	text, codePage, err := decode(data)
	if err != nil {
		return nil, err
	}
	var best *Worksheet
	var quoting error
	for _, separator := range ",;\t|" {
		rows, err := split(text, separator)
		w := findTable(rows)
		if w != nil && (best == nil || len(w.header.cells) > len(best.header.cells)) {
			best, quoting = w, err
		} else if best == nil && len(rows) > 0 && len(rows[0].cells) > 2 {
			quoting = err
		}
	}
	if best == nil || quoting != nil {
		return nil, cmp.Or(quoting, errNoWorksheet)
	}
	best.codePage = codePage
	if err := best.findGrade(); err != nil {
		return nil, err
	}
	best.findOptional()
	return best, best.check()
}

// findTable takes for the header the row that says "Identifier", or else the
// fullest row above the first identifier.
func findTable(rows []row) *Worksheet {
	for i, r := range rows {
		if id := r.named("identifier"); id >= 0 && len(r.cells) > 1 {
			return &Worksheet{header: r, rows: rows[i+1:], id: id}
		}
	}
	header := 0
	for i := 1; i < len(rows); i++ {
		id := slices.IndexFunc(rows[i].cells, func(c string) bool { return strings.TrimSpace(c) != "" })
		if participant(rows[i].at(id)) != "" && rows[header].at(id) != "" && rows[header].filled() > 2 {
			return &Worksheet{header: rows[header], rows: rows[header+1:], id: id}
		}
		if rows[i].filled() > rows[header].filled() {
			header = i
		}
	}
	return nil
}

func (r row) filled() int {
	n := 0
	for i := range r.cells {
		if r.at(i) != "" {
			n++
		}
	}
	return n
}

// named returns the column with that header, or -1.
func (r row) named(name string) int {
	for i := range r.cells {
		if strings.EqualFold(strings.Join(strings.Fields(strings.ReplaceAll(r.at(i), "_", " ")), " "), name) {
			return i
		}
	}
	return -1
}

// participant returns the number in an identifier, or "".
func participant(cell string) string {
	if m := identifier.FindStringSubmatch(cell); m != nil {
		return m[1]
	}
	return ""
}

func (w *Worksheet) findGrade() error {
	w.rows = slices.DeleteFunc(w.rows, func(r row) bool {
		if participant(r.at(w.id)) != "" {
			return false
		}
		w.notes = append(w.notes, fmt.Sprintf("line %d of the worksheet names no participant, and is left out", r.line))
		return true
	})
	if len(w.rows) == 0 {
		return errNoWorksheet
	}
	w.grade, w.maximum = w.header.named("grade"), w.header.named("maximum grade")
	switch {
	case w.header.named("scale") >= 0:
		return errors.New(`the assignment is graded on a scale: set its grade type to "Point" in Moodle, and download the worksheet again`)
	case w.grade >= 0 && w.maximum >= 0:
		return nil
	}
	for column := len(w.header.cells) - 1; column > w.id+1; column-- {
		if (w.grade < 0 || column == w.grade+1) && w.holdsMaximum(column) && w.header.named("maximum grade") < 0 {
			w.grade, w.maximum = column-1, column
			w.notes = append(w.notes, fmt.Sprintf("the scores are in column %d, %q", column, w.header.at(w.grade)))
			break
		}
	}
	if w.grade < 0 {
		return fmt.Errorf(`line %d has no "Grade" column, nor one that is followed by a maximum grade: `+
			"keep the columns as Moodle wrote them", w.header.line)
	}
	return nil
}

func (w *Worksheet) holdsMaximum(column int) bool {
	first := number(w.rows[0].at(column))
	return first > 0 && !slices.ContainsFunc(w.rows, func(r row) bool {
		before := r.at(column - 1)
		return number(r.at(column)) != first || before != "" && before != "-" && !decimal.MatchString(before)
	})
}

// number reads "100", "100.00" or "100,00", and returns 0 for anything else.
func number(cell string) float64 {
	if !decimal.MatchString(cell) || grouped.MatchString(cell) {
		return 0
	}
	n, _ := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return n
}

// check refuses what would put a grade in the wrong cell or on the wrong scale.
func (w *Worksheet) check() error {
	lines := map[string]int{}
	for _, r := range w.rows {
		id := participant(r.at(w.id))
		if first, ok := lines[id]; ok {
			return fmt.Errorf("lines %d and %d are both for %q: keep one row for each participant, with the identifier first", first, r.line, r.at(w.id))
		}
		lines[id] = r.line
		if extra := r.cells[min(len(r.cells), len(w.header.cells)):]; strings.TrimSpace(strings.Join(extra, "")) != "" {
			return fmt.Errorf("line %d has %d cells, and the header has %d: put quotation marks around a cell that holds the separator",
				r.line, len(r.cells), len(w.header.cells))
		}
		if w.maximum >= 0 && number(r.at(w.maximum)) <= 0 {
			return fmt.Errorf("line %d: the maximum grade %q is not a plain number: write it like 100 or 100.00", r.line, r.at(w.maximum))
		}
	}
	if w.header.named("identifier") >= 0 && w.header.named("grade") >= 0 && w.header.named("last modified (grade)") < 0 {
		w.notes = append(w.notes, `Moodle needs the column "Last modified (grade)", which the worksheet lacks`)
	}
	if w.codePage {
		w.notes = append(w.notes, "the worksheet is not UTF-8 and keeps its encoding: choose that encoding when you upload it")
	}
	return nil
}
