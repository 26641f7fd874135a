package rules

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

func parse(sources []result.Source) (*Package, []result.Problem) {
	p := &Package{Fset: token.NewFileSet()}
	var problems []result.Problem
	for _, source := range sources {
		problems = append(problems, p.add(source)...)
	}
	return p, problems
}

// add parses one more file. Only the first syntax error is reported, since the
// others mostly follow from it.
func (p *Package) add(source result.Source) []result.Problem {
	file, err := parser.ParseFile(p.Fset, source.Name, source.Text, parser.ParseComments)
	if err == nil {
		p.Files = append(p.Files, file)
		p.Text = append(p.Text, source.Text)
		return nil
	}
	problem := result.Problem{Kind: result.Build, Message: err.Error(), File: source.Name}
	if list, ok := errors.AsType[scanner.ErrorList](err); ok && len(list) > 0 {
		// A line directive can falsify the line, but not the offset.
		before := strings.TrimSuffix(source.Text, "\n")
		before = before[:min(list[0].Pos.Offset, len(before))]
		problem.Message, problem.Line = "syntax error: "+list[0].Msg, 1+strings.Count(before, "\n")
		if strings.Contains(list[0].Msg, "exceeded max") {
			problem.Kind, problem.Message = result.Limit, tooDeep
		}
	}
	return []result.Problem{problem}
}

// An edit replaces a range of source. Without text it blanks the range, which
// keeps every line and column.
type edit struct {
	from, to token.Pos
	text     string
}

// edited returns the sources with the edits, which must not overlap, applied.
func (p *Package) edited(edits []edit) []result.Source {
	slices.SortFunc(edits, func(a, b edit) int { return int(a.from - b.from) })
	sources := make([]result.Source, len(p.Files))
	for i, f := range p.Files {
		file, text := p.Fset.File(f.Package), p.Text[i]
		var out strings.Builder
		done := 0
		for ; len(edits) > 0 && edits[0].from <= f.FileEnd; edits = edits[1:] {
			from, to := max(done, file.Offset(edits[0].from)), max(done, file.Offset(edits[0].to))
			out.WriteString(text[done:from])
			if edits[0].text != "" {
				out.WriteString(edits[0].text)
			} else {
				to = pastSemicolon(text, to)
				out.WriteString(blank(text[from:to]))
			}
			done = to
		}
		sources[i] = result.Source{Name: file.Name(), Text: out.String() + text[done:]}
	}
	return sources
}

// pastSemicolon skips a semicolon that would be left without its declaration.
func pastSemicolon(text string, at int) int {
	if rest := strings.TrimLeft(text[at:], " \t"); strings.HasPrefix(rest, ";") {
		return len(text) - len(rest) + 1
	}
	return at
}

func blank(text string) string {
	out := []byte(text)
	for i, c := range out {
		if c != '\n' {
			out[i] = ' '
		}
	}
	return string(out)
}

// name is the package's name: that of the file with New, if the files disagree.
func (p *Package) name() string {
	name := p.Files[0].Name.Name
	for _, d := range p.declarations() {
		if slices.Contains(d.names, "New") {
			name = d.file.Name.Name
		}
	}
	if name == "_" {
		return "submission"
	}
	return name
}

func (p *Package) renameEdits(name string) []edit {
	edits := make([]edit, len(p.Files))
	for i, f := range p.Files {
		edits[i] = edit{f.Name.Pos(), f.Name.End(), name}
	}
	return edits
}

// Native returns the files, not rewritten, as a package called name. They get
// neutral names, since Go would skip a lock_windows.go or a _lock.go, and a line
// directive that keeps the student's names in stack traces.
func (p *Package) Native(name string) []result.Source {
	sources := p.edited(p.renameEdits(name))
	for i, source := range sources {
		original := strings.Map(func(r rune) rune {
			if r < ' ' || r == ':' || r == '\uFEFF' {
				return '_'
			}
			return r
		}, source.Name)
		sources[i] = result.Source{
			Name: fmt.Sprintf("file%03d.go", i),
			Text: "//line " + original + ":1\n" + source.Text,
		}
	}
	return sources
}

// comments lists every comment of the package.
func (p *Package) comments() []*ast.Comment {
	var all []*ast.Comment
	for _, f := range p.Files {
		for _, group := range f.Comments {
			all = append(all, group.List...)
		}
	}
	return all
}
