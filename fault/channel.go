package fault

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"
)

func (w *rewriter) receive(e *ast.UnaryExpr) string {
	hook := "Receive"
	if w.isTuple(e) {
		hook = "ReceiveOK"
		// The second value is an untyped boolean, so it may have a type of the student's.
		if t := w.typeOf(e).(*types.Tuple).At(1).Type(); !is[*types.Basic](types.Unalias(t)) && isBasic(core(t), types.IsBoolean) {
			if name, ok := w.typeName(t, e.Pos()); ok {
				hook = "ReceiveAs[" + name + "]"
			}
		}
	}
	return w.hook(hook, w.expr(e.X), w.operationSite(e, e.X))
}

// send renders a send, as the hook Send or SendCase. The element type is spelled out,
// because the value need only be assignable to it.
func (w *rewriter) send(hook string, s *ast.SendStmt, extra ...string) string {
	r := w.region(s.Chan, s.Value)
	args := append(r.values([]ast.Expr{s.Chan, s.Value}), extra...)
	if t, ok := w.coreOf(s.Chan).(*types.Chan); ok {
		if name, ok := w.typeName(t.Elem(), s.Pos()); ok {
			return w.hook(hook+"["+name+"]", args...)
		}
	}
	return w.hook("To", args[0]) + "." + hook + "(" + join(args[1:]) + ")"
}

func describeSend(s *ast.SendStmt) string { return describe(s.Chan) + " <- " + describe(s.Value) }

// selectStmt renders a select as a switch, which break leaves in the same way:
//
//	switch c0, c1 := ReceiveCase(a), SendCase(b, v); Select(false, c0, c1) {
//	case 0: x := c0.Value
//	default:
//	}
//
// There is always a default clause, or the switch would not count as terminating.
func (w *rewriter) selectStmt(s *ast.SelectStmt) string {
	hasDefault := slices.ContainsFunc(s.Body.List, func(c ast.Stmt) bool { return c.(*ast.CommClause).Comm == nil })
	var names, cases, texts []string
	var clauses strings.Builder
	for i, c := range s.Body.List {
		clause := c.(*ast.CommClause)
		label, first := "default", ""
		if clause.Comm != nil {
			if hasDefault || i < len(s.Body.List)-1 {
				label = "case " + itoa(len(names))
			}
			name := w.fresh("case")
			var operation, text string
			operation, text, first = w.commClause(clause.Comm, name)
			names, cases, texts = append(names, name), append(cases, operation), append(texts, text)
		}
		clauses.WriteString(label + ": " + w.line(clause.Pos()) + first + ";\n" + w.statements(clause.Body))
	}
	flag := w.hookName("True")
	if hasDefault {
		texts = append(texts, "default")
	} else {
		flag = "!" + flag
	}
	site := w.siteAt(s.Pos(), "select {"+strings.Join(texts, "; ")+"}", "")
	choice := w.hook("Select", append([]string{site, flag}, names...)...)
	if len(s.Body.List) == 0 {
		return "for { " + choice + " }"
	}
	if len(names) > 0 {
		choice = join(names) + " := " + join(cases) + "; " + choice
	}
	return "switch " + choice + " {\n" + clauses.String() + "}"
}

// commClause returns the case of a select that will be called name, its description,
// and the assignment that its clause starts with.
func (w *rewriter) commClause(comm ast.Stmt, name string) (operation, text, first string) {
	var receive ast.Expr
	switch s := comm.(type) {
	case *ast.SendStmt:
		return w.send("SendCase", s), describeSend(s), ""
	case *ast.ExprStmt:
		receive = s.X
	case *ast.AssignStmt:
		receive = s.Rhs[0]
		values := []ast.Expr{raw(name + ".Value"), raw(name + ".OK == " + w.hookName("True"))}
		first = w.assignment(s.Lhs, s.Tok, values[:len(s.Lhs)])
	}
	return w.hook("ReceiveCase", w.expr(ast.Unparen(receive).(*ast.UnaryExpr).X)), describe(receive), first
}
