package fault

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"
)

// node renders a child of a statement. An expression there is a region by itself.
func (w *rewriter) node(n ast.Node) string {
	switch n := n.(type) {
	case *ast.BlockStmt, *ast.CaseClause, *ast.EmptyStmt:
		return w.splice(n, w.node)
	case ast.Stmt:
		text := w.line(n.Pos()) + w.reach(n) + w.marked(n)
		if own := w.own(declared(n)); own != "" && w.listed[n] {
			text += "; " + strings.TrimSuffix(own, "; ")
		}
		return text
	case ast.Expr:
		if w.cases[n] {
			return w.condition("case", n)
		}
		return w.expr(n)
	case *ast.GenDecl:
		if n.Tok == token.VAR {
			return w.splice(n, w.node)
		}
	case *ast.ValueSpec:
		r := w.region(n.Values...)
		return w.splice(n, func(child ast.Node) string {
			if w.isDeclaration(child.(ast.Expr)) {
				return child.(*ast.Ident).Name
			}
			return r.child(child)
		})
	}
	return w.quiet(n)
}

func (w *rewriter) statement(s ast.Stmt) string {
	switch s := s.(type) {
	case *ast.AssignStmt:
		if s.Tok == token.ASSIGN || s.Tok == token.DEFINE {
			return w.assignment(s.Lhs, s.Tok, s.Rhs)
		}
		return w.update(s.Lhs[0], strings.TrimSuffix(s.Tok.String(), "="), s.Rhs[0])
	case *ast.ExprStmt:
		if call, ok := ast.Unparen(s.X).(*ast.CallExpr); ok {
			w.discarded[call] = true
		}
	case *ast.IncDecStmt:
		return w.update(s.X, s.Tok.String()[:1], raw("1"))
	case *ast.ReturnStmt:
		return w.returnStmt(s)
	case *ast.BranchStmt:
		if s.Tok == token.GOTO {
			return w.fuel(s.Pos(), "goto "+s.Label.Name) + "goto " + s.Label.Name
		}
	case *ast.IfStmt:
		return w.splice(s, func(n ast.Node) string {
			if n == s.Cond {
				return w.condition("if", s.Cond)
			}
			return w.node(n)
		})
	case *ast.SwitchStmt:
		for _, clause := range s.Body.List {
			for _, e := range clause.(*ast.CaseClause).List {
				w.cases[e] = s.Tag == nil && isBasic(w.coreOf(e), types.IsBoolean)
			}
		}
	case *ast.ForStmt:
		return w.forStmt(s)
	case *ast.RangeStmt:
		return w.rangeStmt(s)
	case *ast.GoStmt:
		return w.goStmt(s)
	case *ast.DeferStmt:
		return w.deferStmt(s)
	case *ast.SendStmt:
		return w.send("Send", s, w.siteAt(s.Pos(), describeSend(s), describeObject(s.Chan)))
	case *ast.SelectStmt:
		return w.selectStmt(s)
	}
	return w.splice(s, w.node)
}

// fuel returns the statement that each pass of a loop starts with.
func (w *rewriter) fuel(pos token.Pos, text string) string {
	return w.hook("Loop", w.siteAt(pos, text, "")) + "; "
}

func (w *rewriter) statements(list []ast.Stmt) string {
	var out strings.Builder
	for _, s := range list {
		out.WriteString(w.node(s) + ";\n")
	}
	return out.String()
}
