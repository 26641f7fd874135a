package fault

import (
	"go/ast"
	"go/token"
	"go/types"
	"strconv"
)

// A region is a list of operands that the compiler evaluates together: those of a
// statement, or of one call.
//
// The compiler first runs the region's calls, receives and a few other hoisted
// operations, from left to right, and only then reads its variables. So x + f()
// sees what f wrote to x, and q.n + <-done reads q.n after the receive. The language
// leaves that open, but students' tested code relies on it, and so does the verdict
// on a race.
//
// A read to the right of the region's last event, the last operand with an effect,
// can therefore become a call: Load(&x). A read to its left is late. It stays as
// written, and its hook waits in pending, to run just after that event:
//
//	x + After(f(), Read(&x))
//
// The hook names the memory by a twin, a second copy of the expression's text.
type region struct {
	*rewriter
	last    ast.Expr
	pending []string
}

func (w *rewriter) region(operands ...ast.Expr) *region {
	r := &region{rewriter: w}
	for _, e := range operands {
		w.eachHoisted(e, func(h ast.Expr) bool {
			if w.hasEvent(h) {
				r.last = h
			}
			return false
		})
	}
	return r
}

// expr renders an expression that is a region by itself.
func (w *rewriter) expr(e ast.Expr) string { return w.region(e).value(e) }

// inspect is ast.Inspect for what evaluating e evaluates.
func (w *rewriter) inspect(e ast.Expr, visit func(ast.Expr) bool) {
	ast.Inspect(e, func(n ast.Node) bool {
		e, ok := n.(ast.Expr)
		if !ok || w.isStatic(e) || w.replaced[e] != "" {
			return false
		}
		_, isFunc := e.(*ast.FuncLit)
		return visit(e) && !isFunc
	})
}

func (w *rewriter) eachHoisted(e ast.Expr, visit func(ast.Expr) bool) {
	w.inspect(e, func(e ast.Expr) bool { return !w.isHoisted(e) || visit(e) })
}

// isHoisted reports whether the compiler evaluates e ahead of the rest of its
// region. The operands of such an expression are a region of their own.
func (w *rewriter) isHoisted(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.CallExpr:
		return !w.isConversion(e) || is[*types.Slice](w.coreOf(e)) && isBasic(w.coreOf(e.Args[0]), types.IsString)
	case *ast.UnaryExpr:
		return e.Op == token.ARROW
	case *ast.BinaryExpr:
		return e.Op == token.LAND || e.Op == token.LOR
	case *ast.SliceExpr:
		return true
	case *ast.TypeAssertExpr:
		switch w.coreOf(e).(type) {
		case *types.Pointer, *types.Map, *types.Chan, *types.Signature, *types.Tuple:
			return false
		}
		return e.Type != nil
	}
	return false
}

// hasEvent reports whether evaluating e may write memory or synchronize.
func (w *rewriter) hasEvent(e ast.Expr) (found bool) {
	w.inspect(e, func(e ast.Expr) bool {
		switch e := e.(type) {
		case *ast.CallExpr:
			found = found || !w.isConversion(e) && !w.isPureBuiltin(e)
		case *ast.UnaryExpr:
			found = found || e.Op == token.ARROW
		}
		return !found
	})
	return found
}

func (r *region) isLate(e ast.Expr) bool { return r.last != nil && e.End() <= r.last.Pos() }

// anchor makes sure that pending hooks run no sooner than e is evaluated, and do run.
func (r *region) anchor(e ast.Expr) {
	if r.last == nil || r.last.End() <= e.Pos() {
		r.last = e
	}
}

// flush attaches the pending hooks to text, the rendering of the last event.
func (r *region) flush(text string) string {
	if len(r.pending) == 0 {
		return text
	}
	after := "After"
	if _, logical := r.last.(*ast.BinaryExpr); logical {
		// An untyped result takes its type from the context, which the call hides.
		if name, ok := r.typeName(r.typeOf(r.last), r.last.Pos()); ok {
			after += "[" + name + "]"
		}
	}
	tuple, _ := r.typeOf(r.last).(*types.Tuple)
	if tuple != nil {
		r.setup.needTuple(tuple.Len())
		text = r.prefix + "pack" + strconv.Itoa(tuple.Len()) + "(" + text + ")"
	}
	for _, hook := range r.pending {
		text = r.hook(after, text, hook)
	}
	r.pending = nil
	if tuple != nil {
		text += ".unpack()"
	}
	return text
}

// prepare makes e fit to have a twin, which quiet renders. Whatever in e must not
// be evaluated twice will be kept in a temporary of the function. That fails if the
// type of a temporary cannot be named. Call prepare before rendering e.
func (w *rewriter) prepare(e ast.Expr) bool {
	typeNames := map[ast.Expr]string{}
	var order []ast.Expr
	ok := true
	w.inspect(e, func(e ast.Expr) bool {
		if !w.isHoisted(e) && !hasIdentity(e) {
			return true
		}
		if w.kept[e] == "" {
			name, named := w.typeName(w.typeOf(e), w.fn.start)
			typeNames[e], order, ok = name, append(order, e), ok && named
		}
		return false
	})
	if !ok {
		return false
	}
	for _, e := range order {
		w.kept[e] = w.fresh("kept")
		w.fn.prologue += "var " + w.kept[e] + " " + typeNames[e] + "; "
	}
	return true
}

// hasIdentity reports whether e makes something new that a second copy would not equal.
func hasIdentity(e ast.Expr) bool {
	if address, ok := e.(*ast.UnaryExpr); ok && address.Op == token.AND {
		_, literal := ast.Unparen(address.X).(*ast.CompositeLit)
		return literal
	}
	_, literal := e.(*ast.FuncLit)
	return literal
}

// A probe wraps the text of an operand in a hook that returns the operand.
type probe func(operand string) string

// probe returns the probe that calls a hook with the operand and then args.
func (w *rewriter) probe(hook string, args ...string) probe {
	return func(operand string) string { return w.hook(hook, append([]string{operand}, args...)...) }
}

// touch renders e, and has p see its value when the region's events are over.
func (r *region) touch(e ast.Expr, p probe) string {
	if !r.isLate(e) {
		return p(r.value(e))
	}
	if !r.prepare(e) {
		r.pending = append(r.pending, r.hook("Hide")) // the probe comes too soon for the trail
		return p(r.value(e))
	}
	text := r.value(e)
	r.pending = append(r.pending, p(r.quiet(e)))
	return text
}

// read renders a read of shared memory.
func (r *region) read(e ast.Expr) string {
	site := r.accessSite(e)
	if !r.isLate(e) {
		return r.hook("Load", "&"+r.place(e), site)
	}
	if !r.prepare(e) {
		r.pending = append(r.pending, r.hook("Hide"))
		return "(*" + r.hook("Read", "&"+r.place(e), site) + ")"
	}
	text := r.place(e)
	r.pending = append(r.pending, r.hook("Read", "&"+r.quiet(e), site))
	return text
}
