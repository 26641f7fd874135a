package fault

import (
	"go/ast"
	"go/token"
	"go/types"
)

// value renders e where its value is used.
func (r *region) value(e ast.Expr) string {
	var text string
	_, parenthesized := e.(*ast.ParenExpr)
	switch {
	case r.replaced[e] != "" || r.isStatic(e):
		text = r.quiet(e)
	case r.isHoisted(e):
		text = r.hoisted(e)
	case r.isShared(e) && !parenthesized:
		text = r.read(e)
	default:
		text = r.form(e)
	}
	if name := r.kept[e]; name != "" && r.replaced[e] == "" {
		text = r.hook("Keep", "&"+name, text)
	}
	if e == r.last {
		text = r.flush(text)
	}
	return text
}

func (r *region) values(list []ast.Expr) []string {
	texts := make([]string, len(list))
	for i, e := range list {
		texts[i] = r.value(e)
	}
	return texts
}

// place renders e where only its address is used, so that e itself is not read.
func (r *region) place(e ast.Expr) string {
	if v, indirect := r.root(e); v == nil && !indirect {
		return r.value(e)
	}
	if paren, ok := e.(*ast.ParenExpr); ok {
		return "(" + r.place(paren.X) + ")"
	}
	return r.form(e)
}

// base renders what a field, an element or a slice is taken from.
func (r *region) base(e ast.Expr) string {
	switch r.coreOf(e).(type) {
	case *types.Struct, *types.Array:
		return r.place(e)
	case nil:
		if mayBe[*types.Array](r.typeOf(e)) {
			return r.place(e)
		}
	}
	return r.value(e)
}

// form renders an expression that is not hoisted, with hooks for its operands only.
func (r *region) form(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.Ident:
		return r.symbol(e, e.Name)
	case *ast.FuncLit:
		return r.quiet(e.Type) + " " + r.functionBody(nil, e.Type, e.Body)
	case *ast.StarExpr:
		return "(*" + r.value(e.X) + ")"
	case *ast.UnaryExpr:
		if literal, ok := ast.Unparen(e.X).(*ast.CompositeLit); ok && e.Op == token.AND {
			return r.made(e, "(&"+r.literal(literal)+")")
		}
		if e.Op == token.AND {
			return "(&" + r.place(e.X) + ")"
		}
	case *ast.SelectorExpr:
		if r.isField(e) {
			return r.base(r.operand(e)) + "." + e.Sel.Name
		}
		if receiver := r.receiver(e); receiver != nil {
			return r.value(receiver) + "." + e.Sel.Name
		}
		return r.quiet(e)
	case *ast.IndexExpr:
		if is[*types.Map](r.coreOf(e.X)) {
			return r.touch(e.X, r.probe("ReadMap", r.operationSite(e, e.X))) + "[" + r.value(e.Index) + "]"
		}
		return r.base(e.X) + "[" + r.value(e.Index) + "]"
	case *ast.CallExpr:
		return r.conversion(e)
	case *ast.CompositeLit:
		if r.makesObject(e) {
			return r.made(e, r.literal(e))
		}
		return r.literal(e)
	}
	return r.splice(e, r.child)
}

func (r *region) literal(e *ast.CompositeLit) string {
	if is[*types.Map](literalType(r.coreOf(e))) {
		return r.splice(e, r.mapEntry)
	}
	return r.splice(e, r.child)
}

func (r *region) child(n ast.Node) string { return r.value(n.(ast.Expr)) }

// literalType sees through the & that a nested literal may leave out.
func literalType(t types.Type) types.Type {
	if p, ok := t.(*types.Pointer); ok {
		return core(p.Elem())
	}
	return t
}

// mapEntry renders a child of a map literal, whose keys are numbered like those of
// assignments.
func (r *region) mapEntry(n ast.Node) string {
	entry, ok := n.(*ast.KeyValueExpr)
	if !ok || !r.needsOrdinal(entry.Key) {
		return r.child(n)
	}
	if literal, ok := entry.Key.(*ast.CompositeLit); ok && literal.Type == nil {
		t, address := r.typeOf(literal), ""
		if p, ok := t.Underlying().(*types.Pointer); ok {
			t, address = p.Elem(), "&"
		}
		name, ok := r.typeName(t, literal.Pos())
		if !ok {
			return r.child(n)
		}
		return r.hook("Key", address+name+r.value(literal)) + ": " + r.value(entry.Value)
	}
	return r.hook("Key", r.value(entry.Key)) + ": " + r.value(entry.Value)
}

// needsOrdinal reports whether a map key holds an address, which cannot be sorted
// the same way in every run unless hook.Key has seen it.
func (w *rewriter) needsOrdinal(key ast.Expr) bool {
	return !w.isStatic(key) && holdsAddress(w.typeOf(key))
}

func (w *rewriter) isConversion(call *ast.CallExpr) bool { return w.Info.Types[call.Fun].IsType() }

func (r *region) conversion(call *ast.CallExpr) string {
	arg, to := call.Args[0], r.coreOf(call)
	if !is[*types.Slice](r.coreOf(arg)) {
		return r.splice(call, r.child)
	}
	site := r.operationSite(call, arg)
	if array, ok := to.(*types.Array); ok {
		return r.quiet(call.Fun) + "(" + r.touch(arg, r.probe("ReadFirst", itoa(array.Len()), site)) + ")"
	}
	if isBasic(to, types.IsString) {
		return r.quiet(call.Fun) + "(" + r.touch(arg, r.probe("ReadAll", site)) + ")"
	}
	return r.splice(call, r.child)
}

// hoisted renders an expression whose operands are a region of their own.
func (w *rewriter) hoisted(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.CallExpr:
		if w.reportsResult(e) {
			return w.saw(e, w.call(e))
		}
		if tuple, ok := w.typeOf(e).(*types.Tuple); w.comesBack(e) && !w.discarded[e] && (!ok || tuple.Len() > 0) {
			return w.report(e, "Back", w.call(e), w.hook("Mark"), itoa(int(e.Lparen)))
		}
		return w.call(e)
	case *ast.UnaryExpr:
		return w.receive(e)
	case *ast.SliceExpr:
		r := w.region(e.X, e.Low, e.High, e.Max)
		return w.splice(e, func(n ast.Node) string {
			if n == e.X {
				return r.base(e.X)
			}
			return r.child(n)
		})
	}
	return w.splice(e, w.node)
}
