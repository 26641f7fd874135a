package fault

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/stress"
)

// A trace speaks of conditions and values in the words of the source. This file gives it those.

// condition renders the condition of an if, a for or a case, so that its outcome is recorded.
func (w *rewriter) condition(keyword string, e ast.Expr) string {
	if w.isStatic(e) || w.open != nil && !w.open.Outlined { // a dependency's conditions would crowd out the user's
		return w.expr(e)
	}
	// The comparison makes a plain bool of any boolean type.
	return w.hook("Test", "("+w.expr(e)+") == "+w.hookName("True"), w.siteAt(e.Pos(), keyword+" "+describe(e), ""))
}

// findRoles marks the operands whose sites have a role, or are assigned to a variable.
func (w *rewriter) findRoles() {
	w.roles, w.into = map[ast.Expr]stress.Role{}, map[ast.Expr]string{}
	for _, f := range w.Files {
		ast.Inspect(f, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.AssignStmt:
				w.markAssignment(n)
			case *ast.ExprStmt:
				if call, ok := n.X.(*ast.CallExpr); ok && w.prints(call) && !slices.ContainsFunc(call.Args, w.hasEvent) {
					w.inspect(call, func(e ast.Expr) bool {
						w.roles[e] = stress.Aside
						return true
					})
				}
			}
			return true
		})
	}
}

func (w *rewriter) markAssignment(s *ast.AssignStmt) {
	for i, lhs := range s.Lhs {
		if slices.ContainsFunc(s.Lhs[:i], func(e ast.Expr) bool { return !w.isDeclaration(e) && w.isShared(e) }) {
			w.roles[ast.Unparen(lhs)] = stress.LaterTarget
		}
		if id, ok := lhs.(*ast.Ident); ok && len(s.Lhs) == len(s.Rhs) && (s.Tok == token.DEFINE || s.Tok == token.ASSIGN) {
			w.into[ast.Unparen(s.Rhs[i])] = id.Name + " " + s.Tok.String()
		}
	}
}

// prints reports whether a call writes to the console.
func (w *rewriter) prints(call *ast.CallExpr) bool {
	if f := w.callee(call); f != nil && f.Pkg() != nil {
		return (f.Pkg().Path() == "fmt" || f.Pkg().Path() == "log") && strings.HasPrefix(f.Name(), "Print")
	}
	return strings.HasPrefix(w.builtinName(call), "print")
}

// printing reports whether n is what adding a print may add: an import, or a statement that only prints.
func (w *rewriter) printing(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.GenDecl:
		return n.Tok == token.IMPORT
	case *ast.ExprStmt:
		call, ok := n.X.(*ast.CallExpr)
		return ok && w.prints(call)
	case *ast.DeferStmt:
		return w.prints(n.Call)
	case *ast.IfStmt:
		return n.Init == nil && n.Else == nil && len(n.Body.List) > 0 && !slices.ContainsFunc(n.Body.List, func(s ast.Stmt) bool { return !w.printing(s) })
	}
	return false
}

// copySite is the site at which x is copied to be the receiver of a method. A call that a tool has
// generated is no place to send a reader, so the method's own line stands for it.
func (w *rewriter) copySite(x *ast.StarExpr, method *types.Func) string {
	pos, object := x.Pos(), describe(x.X)
	if !slices.ContainsFunc(w.written(), func(f *ast.File) bool { return f.FileStart <= pos && pos < f.FileEnd }) {
		pos, object = method.Pos(), method.Signature().Recv().Name()
	}
	return w.number(pos, site{text: "*" + object, object: object, into: method.Name(), role: stress.Copy})
}

// receivers lists, as elements of a literal, the first name that each type's methods give their receiver.
func (w *rewriter) receivers() string {
	var seen, elements []string
	for _, f := range w.written() {
		for _, d := range f.Decls {
			d, _ := d.(*ast.FuncDecl)
			if d == nil || receiverName(d) == nil {
				continue
			}
			name := receiverName(d)
			if named, ok := types.Unalias(elem(w.typeOf(name))).(*types.Named); ok && !slices.Contains(seen, named.Obj().Name()) {
				seen = append(seen, named.Obj().Name())
				elements = append(elements, fmt.Sprintf("{Type: %q, Name: %q}", named.Obj().Name(), name.Name))
			}
		}
	}
	return join(elements)
}
