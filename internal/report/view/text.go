package view

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Invisible reports whether r acts on a display instead of showing in it.
func Invisible(r rune) bool {
	return unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp) ||
		r == 0xFFFE || r == 0xFFFF
}

// Text makes s safe to show. Control characters other than line feed and tab,
// and bytes that are not UTF-8, are spelled as in a Go string.
func Text(s string) string {
	var b strings.Builder
	b.Grow(len(s))
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if r == utf8.RuneError && size == 1 || r != '\n' && r != '\t' && Invisible(r) {
			b.WriteString(strings.Trim(strconv.QuoteToASCII(s[:size]), `"`))
		} else {
			b.WriteString(s[:size])
		}
		s = s[size:]
	}
	return b.String()
}

var breaks = strings.NewReplacer("\n\t", " ", "\n", " ", "\t", " ")

// Line is Text on one line of at most limit bytes.
func Line(s string, limit int) string {
	return Clip(Text(breaks.Replace(Clip(strings.TrimSpace(s), limit))), limit)
}

// Clip cuts s to at most limit bytes, between characters, and marks the cut.
func Clip(s string, limit int) string {
	const mark = "..."
	if len(s) <= limit {
		return s
	}
	if limit < len(mark) {
		return ""
	}
	end := limit - len(mark)
	for end > 0 && !utf8.RuneStart(s[end]) {
		end--
	}
	return s[:end] + mark
}

// Block is Text in at most rows lines of at most width bytes. It cuts from the
// middle, because a trace sets the scene at its start and fails at its end.
func Block(s string, rows, width int) string {
	lines := strings.Split(strings.Trim(s, "\n"), "\n")
	if len(lines) > rows {
		head := rows / 4
		tail := len(lines) - (rows - head - 1)
		gap := fmt.Sprintf("  ... %s left out ...", Count(tail-head, "row"))
		lines = append(append(lines[:head], gap), lines[tail:]...)
	}
	for i, line := range lines {
		lines[i] = Clip(Text(Clip(line, width)), width)
	}
	return strings.Join(lines, "\n")
}

// Count writes "1 spec" or "4,120 specs".
func Count(n int, noun string) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if n != 1 {
		noun += "s"
	}
	return digits + " " + noun
}

// Place writes "file:line", or as much of it as is known.
func Place(file string, line int) string {
	file = Line(file, 120)
	if file == "" || line <= 0 {
		return file
	}
	return file + ":" + strconv.Itoa(line)
}

// List joins the first few names, safe to show, and counts the rest.
func List(names []string) string {
	const few = 10
	shown := make([]string, min(len(names), few))
	for i := range shown {
		shown[i] = Line(names[i], 80)
	}
	text := strings.Join(shown, ", ")
	if len(names) > few {
		text += fmt.Sprintf(" and %d more", len(names)-few)
	}
	return text
}
