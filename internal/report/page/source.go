package page

import (
	"fmt"
	"go/scanner"
	"go/token"
	"html/template"
	"strings"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// Backstops that keep a page small enough to open.
const (
	maxSourceLines = 10_000
	maxSourceWidth = 2000
)

// listing is a source file, ready to show.
type listing struct {
	Name  string
	Lines []sourceLine
	Cut   int
	// methods gives the line of each method's declaration, or 0 if several
	// have that name.
	methods map[string]int
}

type sourceLine struct {
	Anchor string
	Number int
	Code   template.HTML
	Blamed bool
}

// code is the files of a submission.
type code []listing

func newCode(sources []result.Source) code {
	c := make(code, len(sources))
	room := maxSourceLines
	for i, src := range sources {
		lines := strings.Split(strings.TrimSuffix(src.Text, "\n"), "\n")
		shown := lines[:min(len(lines), room)]
		room -= len(shown)
		c[i] = listing{Name: src.Name, Cut: len(lines) - len(shown), methods: methods(shown)}
		for n, html := range highlight(shown) {
			c[i].Lines = append(c[i].Lines, sourceLine{Anchor: fmt.Sprintf("f%d-%d", i, n+1), Number: n + 1, Code: html})
		}
	}
	return c
}

// find returns the line at that place, or nil.
func (c code) find(file string, line int) *sourceLine {
	for _, l := range c {
		if (l.Name == file || file == "" && len(c) == 1) && line > 0 && line <= len(l.Lines) {
			return &l.Lines[line-1]
		}
	}
	return nil
}

// declaration returns the line that declares the method of a call such as
// "Put(1)", or nil if there is not exactly one.
func (c code) declaration(call string) *sourceLine {
	name, _, _ := strings.Cut(call, "(")
	name = name[strings.LastIndexAny(name, ". ")+1:]
	var found *sourceLine
	for _, l := range c {
		if line, ok := l.methods[name]; ok {
			if found != nil || line == 0 {
				return nil
			}
			found = &l.Lines[line-1]
		}
	}
	return found
}

func methods(lines []string) map[string]int {
	found := map[string]int{}
	for i, line := range lines {
		if !strings.HasPrefix(line, "func (") {
			continue
		}
		_, rest, _ := strings.Cut(line, ") ")
		name, _, _ := strings.Cut(rest, "(")
		if _, twice := found[name]; twice {
			found[name] = 0
		} else {
			found[name] = i + 1
		}
	}
	return found
}

// highlight returns each line as HTML. The code need not compile.
func highlight(lines []string) []template.HTML {
	if len(lines) == 0 {
		return nil
	}
	text := view.Text(strings.Join(lines, "\n"))
	var b strings.Builder
	width := 0
	emit := func(class, part string) {
		for i, piece := range strings.Split(part, "\n") {
			if i > 0 {
				b.WriteByte('\n')
				width = 0
			}
			room := maxSourceWidth - width
			width += len(piece)
			if room < 0 || piece == "" {
				continue
			}
			piece = template.HTMLEscapeString(view.Clip(piece, max(room, len("..."))))
			if class != "" {
				piece = `<span class="` + class + `">` + piece + `</span>`
			}
			b.WriteString(piece)
		}
	}
	file := token.NewFileSet().AddFile("", -1, len(text))
	var s scanner.Scanner
	s.Init(file, []byte(text), nil, scanner.ScanComments)
	done := 0
	for pos, tok, literal := s.Scan(); tok != token.EOF; pos, tok, literal = s.Scan() {
		start := file.Offset(pos)
		if class := tokenClass(tok); class != "" && start >= done && strings.HasPrefix(text[start:], literal) {
			emit("", text[done:start])
			emit(class, literal)
			done = start + len(literal)
		}
	}
	emit("", text[done:])
	html := make([]template.HTML, 0, len(lines))
	for line := range strings.SplitSeq(b.String(), "\n") {
		html = append(html, template.HTML(line)) // every piece was escaped above
	}
	return html
}

func tokenClass(tok token.Token) string {
	switch {
	case tok == token.COMMENT:
		return "comment"
	case tok.IsKeyword():
		return "keyword"
	case tok.IsLiteral() && tok != token.IDENT:
		return "literal"
	}
	return ""
}
