package fault

import (
	"go/ast"
	"go/types"
)

func (w *rewriter) builtinName(call *ast.CallExpr) string {
	fun := ast.Unparen(call.Fun)
	if sel, ok := fun.(*ast.SelectorExpr); ok {
		fun = sel.Sel // package unsafe
	}
	id, _ := fun.(*ast.Ident)
	if b, ok := w.Info.Uses[id].(*types.Builtin); ok {
		return b.Name()
	}
	return ""
}

func (w *rewriter) isPureBuiltin(call *ast.CallExpr) bool {
	switch w.builtinName(call) {
	case "cap", "complex", "imag", "make", "max", "min", "new", "real":
		return true
	case "len":
		return !mayBe[*types.Chan](w.typeOf(call.Args[0]))
	}
	return false
}

func (r *region) builtin(name string, call *ast.CallExpr) string {
	switch name {
	case "recover":
		return r.recovery() + ".Filter(recover())"
	case "print":
		return r.hook("Print", r.callSite(call)) + r.arguments(call, nil)
	case "println":
		return r.hook("Println", r.callSite(call)) + r.arguments(call, nil)
	case "make":
		if is[*types.Slice](r.coreOf(call)) {
			return r.hook("Made", "make"+r.arguments(call, nil))
		}
	case "append", "clear", "close", "copy", "delete", "len":
		if !r.isTuple(call.Args[0]) {
			return r.containerBuiltin(name, call)
		}
	}
	return r.quiet(call.Fun) + r.arguments(call, nil)
}

// containerBuiltin renders a builtin whose first argument is a slice, map or channel.
func (r *region) containerBuiltin(name string, call *ast.CallExpr) string {
	first := call.Args[0]
	t := r.coreOf(first)
	instead := func(hook string) string { return r.hook(hook, append(r.values(call.Args), r.callSite(call))...) }
	probed := func(hook string, args ...string) string {
		return name + r.arguments(call, map[ast.Expr]probe{first: r.probe(hook, append(args, r.callSite(call))...)})
	}
	switch {
	case name == "close":
		return instead("Close")
	case name == "len" && mayBe[*types.Chan](r.typeOf(first)):
		return instead("Len")
	case name == "len" && is[*types.Map](t):
		return probed("ReadMap")
	case name == "len":
	case is[*types.Map](t):
		return probed("WriteMap")
	case !is[*types.Slice](t):
	case name == "clear":
		return probed("WriteAll")
	case name == "copy":
		return instead("Copy" + r.textSuffix(call.Args[1]))
	case call.Ellipsis.IsValid():
		return instead("AppendAll" + r.textSuffix(call.Args[1]))
	case len(call.Args) > 1:
		return probed("Append", itoa(len(call.Args)-1))
	}
	return name + r.arguments(call, nil)
}

// textSuffix picks the hook for a source of bytes that may be a string.
func (w *rewriter) textSuffix(source ast.Expr) string {
	if is[*types.Slice](w.coreOf(source)) || w.Info.Types[source].IsNil() {
		return ""
	}
	return "Text"
}
