package fault

import (
	"go/ast"
	"go/types"
	"slices"
	"strconv"
)

func (w *rewriter) call(call *ast.CallExpr) string {
	if w.isConversion(call) {
		return w.splice(call, w.node)
	}
	r := w.callRegion(call)
	if name := w.builtinName(call); name != "" {
		return r.builtin(name, call)
	}
	if blind := w.callsBackBlindly(call); blind || w.needsSite(call) {
		// Evaluating the operands may move the site, so it is set after them.
		if anchor := w.siteAnchor(call); anchor != nil && r.last == nil {
			r.last = anchor
		}
		if r.pending = append(r.pending, w.hook("Site", w.callSite(call))); blind {
			r.pending = append(r.pending, w.hook("Hide"))
		}
	}
	return r.invoke(call)
}

func (w *rewriter) callRegion(call *ast.CallExpr) *region {
	return w.region(append([]ast.Expr{call.Fun}, call.Args...)...)
}

// invoke renders a call of a function or method, with what it does to its operands.
func (r *region) invoke(call *ast.CallExpr) string {
	probes := r.effects(call)
	if path := r.wrapper(call); path != "" {
		whole := &ast.CallExpr{Args: append([]ast.Expr{r.receiver(call.Fun)}, call.Args...)}
		return r.importName(path) + "." + r.functionName(call.Fun).Name + r.arguments(whole, probes)
	}
	if receiver := r.receiver(call.Fun); probes[receiver] != nil && r.replaced[call.Fun] == "" {
		method := ast.Unparen(call.Fun).(*ast.SelectorExpr).Sel.Name
		return r.touch(receiver, probes[receiver]) + "." + method + r.arguments(call, probes)
	}
	return r.value(call.Fun) + r.arguments(call, probes)
}

func (r *region) arguments(call *ast.CallExpr, probes map[ast.Expr]probe) string {
	args := make([]string, len(call.Args))
	for i, arg := range call.Args {
		if p := probes[arg]; p != nil {
			args[i] = r.touch(arg, p)
		} else {
			args[i] = r.value(arg)
		}
	}
	if call.Ellipsis.IsValid() {
		return r.callLine(call) + "(" + join(args) + "...)"
	}
	return r.callLine(call) + "(" + join(args) + ")"
}

// functionName returns the name in e, if e is a declared function or a method, with
// or without type arguments.
func (w *rewriter) functionName(e ast.Expr) *ast.Ident {
	switch e := ast.Unparen(e).(type) {
	case *ast.IndexExpr:
		return w.functionName(e.X)
	case *ast.IndexListExpr:
		return w.functionName(e.X)
	case *ast.SelectorExpr:
		return w.functionName(e.Sel)
	case *ast.Ident:
		if _, ok := w.Info.Uses[e].(*types.Func); ok {
			return e
		}
	}
	return nil
}

// isFunction reports whether e names a function, so that it needs no evaluation.
func (w *rewriter) isFunction(e ast.Expr) bool {
	return w.functionName(e) != nil && w.receiver(e) == nil
}

// callee returns the function that a call runs, or nil if only the run can tell.
func (w *rewriter) callee(call *ast.CallExpr) *types.Func {
	f, _ := w.Info.Uses[w.functionName(call.Fun)].(*types.Func)
	if f != nil && f.Signature().Recv() != nil && types.IsInterface(f.Signature().Recv().Type()) {
		return nil
	}
	return f
}

// needsSite reports whether a call may reach a stand-in with no student code between.
func (w *rewriter) needsSite(call *ast.CallExpr) bool {
	if _, literal := ast.Unparen(call.Fun).(*ast.FuncLit); literal {
		return false
	}
	f := w.callee(call)
	if f == nil || w.wrapper(call) != "" {
		return true
	}
	if recv := f.Signature().Recv(); recv != nil {
		named, _ := types.Unalias(elem(recv.Type())).(*types.Named)
		return named != nil && w.isSwapped(named.Obj())
	}
	return w.isSwapped(f)
}

func elem(t types.Type) types.Type {
	if p, ok := types.Unalias(t).(*types.Pointer); ok {
		return p.Elem()
	}
	return t
}

// siteAnchor returns an operand of a call that keeps its type when it is passed
// through a hook.
func (w *rewriter) siteAnchor(call *ast.CallExpr) ast.Expr {
	if receiver := w.receiver(call.Fun); receiver != nil && w.replaced[call.Fun] == "" {
		return receiver
	}
	if _, generic := w.Info.Instances[w.functionName(call.Fun)]; !generic || len(call.Args) == 0 {
		return call.Fun
	}
	if i := slices.IndexFunc(call.Args, func(arg ast.Expr) bool {
		_, generic := w.Info.Instances[w.functionName(arg)]
		return !w.isStatic(arg) && !generic && !mayBeUntyped(arg)
	}); i >= 0 {
		return call.Args[i]
	}
	return nil
}

// mayBeUntyped reports whether e, though no constant, may take its type from its
// context, as a == b and 1 << n do.
func mayBeUntyped(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.BinaryExpr:
		return true
	case *ast.UnaryExpr:
		return mayBeUntyped(e.X)
	}
	return false
}

func itoa[T int | int64](n T) string { return strconv.FormatInt(int64(n), 10) }
