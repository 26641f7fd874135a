package fault

import (
	"go/ast"
	"go/types"
)

// The go and defer statements evaluate their operands now, and make the call later.

func (w *rewriter) goStmt(s *ast.GoStmt) string {
	site := w.siteAt(s.Pos(), "go "+describe(s.Call), describe(s.Call.Fun))
	now, later := w.postpone(s.Call)
	return "{ " + now + w.hook("Go", later, site) + " }"
}

func (w *rewriter) deferStmt(s *ast.DeferStmt) string {
	builtin := w.builtinName(s.Call)
	if builtin == "recover" {
		return "defer recover()" // it recovers as if its function had called it, and a wrapper would not
	}
	if builtin != "" || w.callee(s.Call) != nil && len(w.effects(s.Call)) > 0 {
		now, later := w.postpone(s.Call)
		return "{ " + now + "defer " + later + "() }"
	}
	// The function may call recover, so it must stay the one that is deferred.
	text := "defer " + w.callRegion(s.Call).invoke(s.Call)
	if w.needsSite(s.Call) {
		text += "; defer " + w.hook("Site", w.callSite(s.Call))
	}
	return text
}

// postpone returns statements that evaluate the operands of a call into temporaries,
// and a function literal that makes the call.
func (w *rewriter) postpone(call *ast.CallExpr) (now, later string) {
	var operands []ast.Expr
	if receiver := w.receiver(call.Fun); receiver != nil && w.callee(call) != nil {
		operands = append(operands, receiver)
	} else if w.builtinName(call) == "" && !w.isFunction(call.Fun) {
		operands = append(operands, call.Fun)
	}
	for _, arg := range call.Args {
		if !w.isStatic(arg) && !w.isFunction(arg) {
			operands = append(operands, arg)
		}
	}
	if n := len(operands); n > 1 && w.isTuple(operands[n-1]) {
		now = w.evaluate(operands[:n-1])
		operands = operands[n-1:]
	}
	now += w.evaluate(operands)
	return now, "func() { " + w.line(call.Pos()) + w.call(call) + " }"
}

// evaluate declares temporaries that replace the operands from here on.
func (w *rewriter) evaluate(operands []ast.Expr) string {
	if len(operands) == 0 {
		return ""
	}
	r := w.region(operands...)
	values := r.values(operands)
	names := make([]string, len(operands))
	for i, e := range operands {
		names[i] = w.fresh("operand")
		if tuple, ok := w.typeOf(e).(*types.Tuple); ok {
			for range tuple.Len() - 1 {
				names[i] += ", " + w.fresh("operand")
			}
		} else if name, ok := w.typeName(w.typeOf(e), e.Pos()); ok && mayBeUntyped(e) {
			values[i] = "(" + name + ")(" + values[i] + ")"
		}
		w.replaced[e] = names[i]
	}
	return join(names) + " := " + join(values) + "; "
}
