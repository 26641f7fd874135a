package gradebook

import (
	"crypto/sha256"
	"encoding/csv"
	"errors"
	"fmt"
	"html"
	"io"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/synclab-kit/synclab/internal/result"
)

// Participant is what a row of the worksheet says of a student.
type Participant struct {
	Number, Name string
	// IDs are the student's addresses and numbers outside this assignment.
	IDs []string
	// Work is the ID of the submission, which a team shares.
	Work string
	// Late is Moodle's verdict, which allows for an extension. LateBy is zero if it cannot be read.
	Late, Extended bool
	LateBy         time.Duration
	// Modified is when the work was last changed, as written.
	Modified string
}

// Participants lists the rows with their submissions, and notes on those that fit none or two.
func (w *Worksheet) Participants(class []result.Submission) (all []Participant, doubts []string, err error) {
	if w.maximum < 0 {
		return nil, nil, errors.New(`the worksheet has no "Maximum grade" column: keep the columns as Moodle wrote them`)
	}
	p := w.place(class)
	for i, r := range w.rows {
		status := r.at(w.status)
		one := Participant{
			Number: participant(r.at(w.id)), Name: r.at(w.name), Late: w.isLate(r), LateBy: lateBy(status),
			Extended: strings.Contains(strings.ToLower(status), "extension"), Modified: r.at(w.header.named("last modified (submission)")),
		}
		for column := range w.grade {
			named := column == w.header.named("id number") || column == w.header.named("username")
			if cell := r.at(column); cell != "" && (named || strings.Contains(cell, "@")) {
				one.IDs = append(one.IDs, cell)
			}
		}
		if p.work[i] != nil {
			one.Work = p.work[i].ID
		}
		all = append(all, one)
	}
	return all, p.doubts, nil
}

var (
	lateClause = regexp.MustCompile(`(?i)((?:\d+ [a-z]+ )+)late\b`)
	timeUnits  = map[string]time.Duration{"year": 365 * 24 * time.Hour, "day": 24 * time.Hour, "hour": time.Hour, "min": time.Minute, "sec": time.Second}
)

// lateBy reads "Submitted for grading - 1 day 2 hours late".
func lateBy(status string) (d time.Duration) {
	m := lateClause.FindStringSubmatch(status)
	if m == nil {
		return 0
	}
	for pair := range slices.Chunk(strings.Fields(strings.ToLower(m[1])), 2) {
		n, err := strconv.ParseInt(pair[0], 10, 16)
		unit := timeUnits[strings.TrimSuffix(strings.TrimSuffix(pair[1], "s"), "ute")]
		if err != nil || unit == 0 {
			return 0
		}
		d += time.Duration(n) * unit
	}
	return d
}

// Mark is a lab's grade for one participant, and a comment in plain text.
type Mark struct {
	Score, Max float64
	Comment    string
}

// Marked is what has been put in worksheets, by participant. When a grade or a
// comment comes back in a later download, it is not a person's.
type Marked struct {
	Hundredths Given               `json:"hundredths,omitempty"`
	Comments   map[string][]string `json:"comments,omitempty"`
}

// FillMarks is Fill for a lab, with marks by participant. A comment goes only
// beside the grade that it explains, and never over a person's.
func (w *Worksheet) FillMarks(out io.Writer, marks map[string]Mark, before Marked) (now Marked, notes []string, err error) {
	now = Marked{Given{}, map[string][]string{}}
	maps.Copy(now.Hundredths, before.Hundredths)
	maps.Copy(now.Comments, before.Comments)
	notes = slices.Clone(w.notes)
	table := [][]string{w.cells(w.header)}
	for _, r := range w.rows {
		cells, number := w.cells(r), participant(r.at(w.id))
		table = append(table, cells)
		mark, ok := marks[number]
		if !ok {
			continue
		}
		score := int(math.Round(mark.Score * 100))
		grade, note := w.decide(r, result.Submission{Score: &score, Max: int(math.Round(mark.Max * 100))}, before.Hundredths[number])
		if note != "" {
			notes = append(notes, w.describe(r)+" "+note)
		}
		if grade != "" {
			cells[w.grade], now.Hundredths[number] = grade, withOne(now.Hundredths[number], score)
		}
		has := r.at(w.feedback)
		if (grade != "" || note == "") && w.feedback > w.grade && !w.isLocked(r) && !w.isDate(w.feedback) &&
			(has == "" || slices.Contains(before.Comments[number], commentDigest(has))) {
			// Moodle keeps a comment as HTML.
			cells[w.feedback] = inert(html.EscapeString(w.encodable(mark.Comment)))
			now.Comments[number] = withOne(now.Comments[number], commentDigest(cells[w.feedback]))
		}
	}
	if w.feedback < 0 {
		notes = append(notes, `the worksheet has no "Feedback comments" column: turn that kind of feedback on in Moodle to return comments`)
	}
	if !w.codePage {
		if _, err := io.WriteString(out, byteOrderMark); err != nil {
			return now, nil, err
		}
	}
	return now, notes, csv.NewWriter(out).WriteAll(table)
}

// isDate is true of the last column of a sheet without comments, where Moodle writes "-" for no date.
func (w *Worksheet) isDate(column int) bool {
	return column != w.header.named("feedback comments") && slices.ContainsFunc(w.rows, func(r row) bool { return r.at(column) == "-" })
}

// encodable keeps UTF-8 out of a sheet in another encoding.
func (w *Worksheet) encodable(text string) string {
	return strings.Map(func(r rune) rune {
		if w.codePage && r > 0x7F {
			return '?'
		}
		return r
	}, text)
}

func commentDigest(comment string) string {
	sum := sha256.Sum256([]byte(html.UnescapeString(comment)))
	return fmt.Sprintf("%x", sum[:8])
}

func withOne[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(slices.Clone(list), item)
}
