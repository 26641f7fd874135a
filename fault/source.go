package fault

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/version"
	"path/filepath"
	"strings"
)

const (
	module     = "github.com/synclab-kit/synclab/"
	hookPath   = module + "fault/hook"
	stressPath = module + "stress"
)

// file is the source file being rewritten.
type file struct {
	tokens  *token.File
	text    string
	imports []string // paths that generated code needs; see importName
	// oldLoops says that a build constraint asks for Go 1.21 or older, where all
	// iterations of a loop share its variables.
	oldLoops bool
}

func (w *rewriter) rewriteFile(f *ast.File, text, name string) string {
	w.file = &file{
		tokens:   w.Fset.File(f.Package),
		text:     text,
		oldLoops: hasOldLoops(w.Info.FileVersions[f]),
	}
	used := w.usedImports(f)
	var body strings.Builder
	at := f.Name.End()
	for _, d := range f.Decls {
		body.WriteString(w.between(at, d.Pos()) + w.declaration(d, used))
		at = d.End()
	}
	body.WriteString(w.preserved(f))

	var out strings.Builder
	if w.file.oldLoops {
		out.WriteString("//go:build go1.21\n\n")
	}
	fmt.Fprintf(&out, "package %s; import %shook %q", name, w.prefix, hookPath)
	for _, path := range w.file.imports {
		// A name may have been worked out and then not needed.
		if alias := w.importName(path); strings.Contains(body.String(), alias+".") {
			fmt.Fprintf(&out, "; import %s %q", alias, path)
		}
	}
	fmt.Fprintf(&out, "%s\nconst _ = %s\n", body.String(), w.hookName("True"))
	return out.String()
}

func hasOldLoops(goVersion string) bool {
	return version.IsValid(goVersion) && version.Compare(goVersion, "go1.22") < 0
}

func (w *rewriter) between(from, to token.Pos) string {
	return w.file.text[w.file.tokens.Offset(from):w.file.tokens.Offset(to)]
}

// splice returns the source of n, with each child replaced by what render makes of it.
func (w *rewriter) splice(n ast.Node, render func(ast.Node) string) string {
	var out strings.Builder
	at := n.Pos()
	for _, child := range children(n) {
		out.WriteString(w.between(at, child.Pos()))
		out.WriteString(render(child))
		at = child.End()
	}
	out.WriteString(w.between(at, n.End()))
	return out.String()
}

// children lists the nodes directly under n, in source order and without comments.
func children(n ast.Node) []ast.Node {
	var list []ast.Node
	ast.Inspect(n, func(child ast.Node) bool {
		switch child.(type) {
		case nil, *ast.CommentGroup:
			return false
		}
		if child != n {
			list = append(list, child)
		}
		return child == n
	})
	return list
}

// quiet renders n with its symbols swapped and no hook added: types, constants, and
// the twins of operands.
func (w *rewriter) quiet(n ast.Node) string {
	e, _ := n.(ast.Expr)
	if name, ok := w.replaced[e]; ok {
		return name
	}
	if name, ok := w.kept[e]; ok {
		return name
	}
	_, implied := w.implied[e]
	switch e := e.(type) {
	case *ast.Ident:
		return w.symbol(e, e.Name)
	case *ast.SelectorExpr:
		if w.isQualified(e) {
			return w.symbol(e.Sel, w.between(e.Pos(), e.End()))
		}
		return w.quiet(e.X) + "." + e.Sel.Name
	case *ast.StarExpr:
		if implied {
			return "(*" + w.quiet(e.X) + ")"
		}
	case *ast.UnaryExpr:
		if implied {
			return "(&" + w.quiet(e.X) + ")"
		}
	}
	return w.splice(n, w.quiet)
}

// raw is generated text in the place of an expression.
func raw(text string) ast.Expr { return ast.NewIdent(text) }

var directiveSafe = strings.NewReplacer("*", "_", ":", "_", "\n", "_", "\r", "_", "\x00", "_", "\ufeff", "_")

// line returns a directive that gives the following text the line of pos.
func (w *rewriter) line(pos token.Pos) string {
	p := w.Fset.PositionFor(pos, false)
	name := strings.ToValidUTF8(directiveSafe.Replace(filepath.Base(p.Filename)), "_")
	if w.open != nil && !strings.ContainsAny(p.Filename, "*\n") {
		name = filepath.ToSlash(p.Filename) // tests find their data by runtime.Caller
	}
	return fmt.Sprintf("/*line %s:%d*/", name, p.Line)
}
