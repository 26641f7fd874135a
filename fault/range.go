package fault

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// rangeStmt renders a range loop as one for statement, so that its label still works.
func (w *rewriter) rangeStmt(s *ast.RangeStmt) string {
	var vars []ast.Expr
	if s.Key != nil {
		vars = append(vars, s.Key)
	}
	if s.Value != nil && !isBlank(s.Value) {
		vars = append(vars, s.Value)
	}
	if len(vars) == 1 && isBlank(s.Key) {
		vars = nil
	}
	text := "range " + describe(s.X)
	var header, first string
	if iterator := w.iterator(s, len(vars), text); iterator != "" {
		header, first = w.iterate(s, iterator, vars)
	} else {
		header, first = w.nativeRange(s, vars)
	}
	return "for " + header + " { " + w.fuel(s.Pos(), text) + w.count(s) + first + "; " + w.node(s.Body) + " }"
}

func isBlank(e ast.Expr) bool {
	id, ok := ast.Unparen(e).(*ast.Ident)
	return ok && id.Name == "_"
}

// iterator returns the hook that replaces the range clause, if one is needed.
func (w *rewriter) iterator(s *ast.RangeStmt, vars int, text string) string {
	start := func(hook, suffix string) string {
		return w.hook(hook, "("+w.expr(s.X)+")"+suffix, w.siteAt(s.Pos(), text, describeObject(s.X)))
	}
	switch t := w.coreOf(s.X); {
	case is[*types.Map](t):
		return start("RangeMap", "")
	case is[*types.Chan](t):
		return start("RangeChan", "")
	case vars == 2 && is[*types.Slice](t):
		return start("RangeSlice", "")
	case vars == 2 && is[*types.Pointer](t):
		return start("RangeSlice", "[:]")
	}
	return ""
}

// iterate returns the header of a loop over an iterator, and the start of its body.
func (w *rewriter) iterate(s *ast.RangeStmt, iterator string, vars []ast.Expr) (header, first string) {
	it := w.fresh("range")
	values := []ast.Expr{raw(it + ".Key"), raw(it + ".Value")}[:len(vars)]
	declared, op := it, s.Tok
	if op == token.DEFINE && w.file.oldLoops {
		names := []string{it, "_", "_"}
		for i, v := range vars {
			names[i+1] = v.(*ast.Ident).Name
		}
		declared, iterator, op = join(names), iterator+".Declare()", token.ASSIGN
	}
	if len(vars) > 0 {
		first = w.assignment(vars, op, values)
	}
	return declared + " := " + iterator + "; " + it + ".Next();", first
}

// nativeRange is iterate for a range clause that stays.
func (w *rewriter) nativeRange(s *ast.RangeStmt, vars []ast.Expr) (header, first string) {
	t := w.coreOf(s.X)
	var operand string
	if len(vars) < 2 && (is[*types.Array](t) || is[*types.Pointer](t)) && !w.hasCall(s.X) {
		operand = w.quiet(s.X) // only its length is used, and that is a constant
	} else {
		operand = w.expr(s.X)
	}
	if len(vars) == 0 {
		return "range " + operand, ""
	}
	names := make([]string, len(vars))
	temporaries := make([]ast.Expr, len(vars))
	if s.Tok == token.DEFINE || !slices.ContainsFunc(vars, w.needsHooks) {
		for i, v := range vars {
			names[i] = w.quiet(v)
		}
		return join(names) + " " + s.Tok.String() + " range " + operand, ""
	}
	for i := range vars {
		names[i] = w.fresh("value")
		temporaries[i] = raw(names[i])
	}
	if isBasic(t, types.IsInteger) {
		// A constant takes its type from the variable.
		if name, ok := w.typeName(w.typeOf(s.X), s.Pos()); ok {
			operand = name + "(" + operand + ")"
		}
	}
	return join(names) + " := range " + operand, w.assignment(vars, token.ASSIGN, temporaries)
}

func (w *rewriter) needsHooks(target ast.Expr) bool {
	_, plain := target.(*ast.Ident)
	return !plain || w.isShared(target)
}

// hasCall reports whether e has a call or a receive, which makes len(e) no constant.
func (w *rewriter) hasCall(e ast.Expr) (found bool) {
	w.inspect(e, func(e ast.Expr) bool {
		call, ok := e.(*ast.CallExpr)
		found = found || ok && !w.isConversion(call)
		return !found
	})
	return found || w.hasEvent(e)
}
