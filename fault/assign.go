package fault

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// assignment renders lhs = rhs or lhs := rhs. The hooks for the writes are extra
// operands, so that they run after every other operand and before the stores, and
// the result is still one simple statement:
//
//	b.n, _ = f(), Write(&b.n)
func (w *rewriter) assignment(lhs []ast.Expr, op token.Token, rhs []ast.Expr) string {
	r := w.region(slices.Concat(lhs, rhs)...)
	var targets, hooks []string
	for i, e := range lhs {
		text, writes := r.target(e)
		targets = append(targets, text)
		for _, hook := range writes {
			if _, plain := e.(*ast.Ident); i > 0 && !plain {
				// A bad target must not panic until those before it are assigned.
				hook = w.hook("Try", "func() { "+hook+" }")
			}
			hooks = append(hooks, hook)
		}
	}
	if len(lhs) == len(rhs) {
		return assignWith(targets, op.String(), r.values(rhs), hooks)
	}
	// No operand can stand beside one that has several values.
	r.pending = append(r.pending, hooks...)
	switch e := ast.Unparen(rhs[0]).(type) {
	case *ast.IndexExpr:
		r.anchor(e.X)
	case *ast.TypeAssertExpr:
		r.anchor(e.X)
	}
	return assignWith(targets, op.String(), r.values(rhs), nil)
}

func assignWith(targets []string, op string, values, hooks []string) string {
	return join(targets) + strings.Repeat(", _", len(hooks)) + " " + op + " " + join(append(values, hooks...))
}

// target renders the left side of an assignment, and the hooks for writing to it.
func (r *region) target(e ast.Expr) (text string, hooks []string) {
	e = ast.Unparen(e)
	if id, ok := e.(*ast.Ident); ok && r.isDeclaration(e) {
		return id.Name, nil
	}
	if entry := r.asMapEntry(e); entry != nil {
		watch := func(e ast.Expr, p probe) string {
			if !r.prepare(e) {
				return p(r.value(e))
			}
			hooks = append(hooks, p(r.quiet(e)))
			return r.value(e)
		}
		text = r.entryTarget(entry, watch)
		return text, hooks
	}
	if !r.isShared(e) {
		return r.place(e), nil
	}
	if !r.prepare(e) {
		return "*" + r.hook("Write", "&"+r.place(e), r.accessSite(e)), nil
	}
	return r.place(e), []string{r.hook("Write", "&"+r.quiet(e), r.accessSite(e))}
}

func (w *rewriter) asMapEntry(e ast.Expr) *ast.IndexExpr {
	if index, ok := e.(*ast.IndexExpr); ok && is[*types.Map](w.coreOf(index.X)) {
		return index
	}
	return nil
}

// entryTarget renders m[k] where it is written; watch applies a probe to an operand.
func (r *region) entryTarget(e *ast.IndexExpr, watch func(ast.Expr, probe) string) string {
	m := watch(e.X, r.probe("WriteMap", r.operationSite(e, e.X)))
	if r.needsOrdinal(e.Index) {
		return m + "[" + watch(e.Index, r.probe("Key")) + "]"
	}
	return m + "[" + r.value(e.Index) + "]"
}

// update renders x op= y. For shared memory it is a read and then a write, so that
// the scheduler can come between them.
func (w *rewriter) update(x ast.Expr, op string, y ast.Expr) string {
	x = ast.Unparen(x)
	r := w.region(x, y)
	if entry := w.asMapEntry(x); entry != nil {
		return r.entryTarget(entry, r.touch) + " " + op + "= " + r.value(y)
	}
	target, hooks := r.target(x)
	if len(hooks) == 0 {
		return target + " " + op + "= " + r.value(y)
	}
	old := w.quiet(x)
	if r.isLate(x) {
		r.pending = append(r.pending, w.hook("Read", "&"+old, w.accessSite(x)))
	} else {
		old = w.hook("Load", "&"+old, w.accessSite(x))
	}
	return assignWith([]string{target}, "=", []string{old + " " + op + " (" + r.value(y) + ")"}, hooks)
}
