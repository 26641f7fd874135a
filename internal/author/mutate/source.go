package mutate

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/scanner"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/synclab-kit/synclab/internal/result"
)

// source is a type-checked file, and the walk that collects changes to it.
type source struct {
	text string
	fset *token.FileSet
	file *ast.File
	pkg  *types.Package
	info *types.Info
	// errors are the type checker's.
	errors []error

	owner string     // the declaration being visited
	stack []ast.Node // what encloses the node being visited
	found []change
}

// change is a mutant, or a repair of a mistake. It may not compile.
type change struct {
	operator Operator
	mistake  result.Mistake
	name     string
	edits    []edit
	// twin is the same for repairs that may be needed together.
	twin string
}

type edit struct {
	from, to token.Pos
	text     string
}

func replace(n ast.Node, text string) edit { return edit{n.Pos(), n.End(), text} }
func before(n ast.Node, text string) edit  { return edit{n.Pos(), n.Pos(), text + "\n"} }
func after(n ast.Node, text string) edit   { return edit{n.End(), n.End(), "\n" + text} }

// remove takes the statement's line with it, if it has one to itself.
func (s *source) remove(n ast.Node) edit {
	e := replace(n, "")
	head := s.text[:s.offset(n.Pos())]
	if trimmed := strings.TrimRight(head, " \t"); strings.HasSuffix(trimmed, "\n") && s.text[s.offset(n.End())] == '\n' {
		e.from -= token.Pos(len(head) - len(trimmed) + 1)
	}
	return e
}

func (s *source) add(operator Operator, what string, edits ...edit) {
	s.found = append(s.found, change{operator: operator, name: s.owner + ": " + what, edits: edits})
}

// substitute adds the change of one expression for another. Its name quotes the
// statement around it.
func (s *source) substitute(operator Operator, n ast.Node, text string) {
	what := fmt.Sprintf("`%s` for %s", oneLine(text), s.quote(n))
	for _, outer := range slices.Backward(s.stack) {
		switch outer.(type) {
		case ast.Stmt, ast.Spec:
			if _, block := outer.(*ast.BlockStmt); !block {
				what += " in " + s.quote(outer)
			}
			s.add(operator, what, replace(n, text))
			return
		}
	}
	s.add(operator, what, replace(n, text))
}

func (s *source) apply(edits []edit) string {
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to)) })
	var out strings.Builder
	done := 0
	for _, e := range edits {
		out.WriteString(s.text[done:max(done, s.offset(e.from))] + e.text)
		done = s.offset(e.to)
	}
	return out.String() + s.text[done:]
}

func (s *source) offset(pos token.Pos) int { return s.fset.File(s.file.Package).Offset(pos) }

func (s *source) of(n ast.Node) string { return s.text[s.offset(n.Pos()):s.offset(n.End())] }

// quote words a node for a mutant's name, leaving out any block in it.
func (s *source) quote(n ast.Node) string {
	end := n.End()
	if c, ok := n.(*ast.CaseClause); ok {
		end = c.Colon
	}
	for inner := range ast.Preorder(n) {
		if block, ok := inner.(*ast.BlockStmt); ok && inner != n {
			end = min(end, block.Pos())
		}
	}
	text, _, _ := strings.Cut(s.text[s.offset(n.Pos()):s.offset(end)], "\n")
	return "`" + oneLine(text) + "`"
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// tokens is the same for texts that differ only in comments and layout.
func tokens(text string) string {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(text)), []byte(text), nil, 0)
	var out strings.Builder
	for _, tok, literal := s.Scan(); tok != token.EOF; _, tok, literal = s.Scan() {
		if tok != token.SEMICOLON {
			fmt.Fprintln(&out, tok, literal)
		}
	}
	return out.String()
}

// library returns the last element of the import path, and the name, of the function
// or method of another package that a call runs.
func (s *source) library(call *ast.CallExpr) (pkg, name string) {
	f, ok := typeutil.Callee(s.info, call).(*types.Func)
	if !ok || f.Pkg() == nil || f.Pkg() == s.pkg {
		return "", ""
	}
	return f.Pkg().Name(), f.Name()
}

// declaration returns the function of this file that a call runs, or nil.
func (s *source) declaration(call *ast.CallExpr) *ast.FuncDecl {
	callee := typeutil.Callee(s.info, call)
	for _, decl := range s.file.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok && callee != nil && callee.Pkg() == s.pkg && f.Name.Pos() == callee.Pos() {
			return f
		}
	}
	return nil
}

// typeName spells a type as the file would.
func (s *source) typeName(t types.Type) string {
	return types.TypeString(t, func(p *types.Package) string {
		if p == s.pkg {
			return ""
		}
		for _, spec := range s.file.Imports {
			if spec.Name != nil && spec.Path.Value == strconv.Quote(p.Path()) {
				return strings.TrimPrefix(spec.Name.Name, ".")
			}
		}
		return p.Name()
	})
}

// fresh returns a name that hides none of the file's.
func (s *source) fresh(name string) string {
	for id := range s.info.Defs {
		if id.Name == name {
			return s.fresh(name + "2")
		}
	}
	return name
}

// hasType reports whether e is a value of a basic type of the given kind.
func (s *source) hasType(e ast.Expr, kind types.BasicInfo) bool {
	tv := s.info.Types[e]
	if !tv.IsValue() {
		return false
	}
	basic, ok := tv.Type.Underlying().(*types.Basic)
	return ok && basic.Info()&kind != 0
}
