package stress

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Trace is a schedule as a reader sees it.
type Trace struct {
	Threads []string
	Rows    []Row
	// States has the state after each row, where that is known.
	States [][]Part
	// End is the state that the schedule ends in, as a clause.
	End string
	// Files says that the code has several, so that a row must name its own.
	Files bool
}

// RowKind says what a row shows.
type RowKind string

// The kinds of row.
const (
	CallRow  RowKind = "call"
	StepRow  RowKind = "step"
	PrintRow RowKind = "print"
	NoteRow  RowKind = "note"
)

// Row is one row of a trace.
type Row struct {
	Thread int // index in Trace.Threads, or -1
	Kind   RowKind
	Text   string
	File   string
	Line   int
}

const (
	maxColumns = 4
	pageWidth  = 110
)

// String lays the trace out with a column for each thread or, if there are too
// many for that, with the thread's name before each row.
func (t Trace) String() string {
	if len(t.Rows) == 0 {
		return ""
	}
	var b strings.Builder
	if len(t.Threads) > maxColumns {
		width := 0
		for _, name := range t.Threads {
			width = max(width, len(name))
		}
		for _, row := range t.Rows {
			name := ""
			if row.Thread >= 0 {
				name = t.Threads[row.Thread]
			}
			fmt.Fprintf(&b, "%-*s  %s\n", width, name, row.cell(t.Files))
		}
		return b.String()
	}

	// Each row has one cell, so a long one may run on under the next column.
	starts := make([]int, len(t.Threads)+1)
	header := ""
	for i, name := range t.Threads {
		width := len(name)
		for _, row := range t.Rows {
			if row.Thread == i {
				width = max(width, utf8.RuneCountInString(row.cell(t.Files)))
			}
		}
		starts[i+1] = starts[i] + max(len(name)+2, min(width+3, 40, (pageWidth-40)/max(1, len(t.Threads)-1)))
		header += fmt.Sprintf("%-*s", starts[i+1]-starts[i], name)
	}
	b.WriteString(strings.TrimRight(header, " ") + "\n")
	for _, row := range t.Rows {
		b.WriteString(strings.Repeat(" ", starts[max(row.Thread, 0)]) + row.cell(t.Files) + "\n")
	}
	return b.String()
}

func (r Row) cell(files bool) string {
	switch {
	case r.Kind == CallRow || r.Thread < 0:
		return r.Text
	case r.Line > 0 && files:
		return fmt.Sprintf("  %s:%d  %s", r.File, r.Line, r.Text)
	case r.Line > 0:
		return fmt.Sprintf("  %2d  %s", r.Line, r.Text)
	}
	return "  " + r.Text
}
