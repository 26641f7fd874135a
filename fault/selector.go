package fault

import (
	"go/ast"
	"go/token"
	"go/types"
)

// operand returns what a field or method is really selected from: e.X with the
// embedded fields on the way spelled out. For a method it is the receiver as it is
// passed, so &x for a pointer method of a variable, and *p for a value method of a
// pointer.
func (w *rewriter) operand(e *ast.SelectorExpr) ast.Expr {
	sel := w.Info.Selections[e]
	if sel == nil {
		return e.X // already spelled out
	}
	if w.operands[e] == nil {
		w.operands[e] = w.spellOut(e.X, sel)
	}
	return w.operands[e]
}

func (w *rewriter) spellOut(x ast.Expr, sel *types.Selection) ast.Expr {
	complete := true
	for _, i := range sel.Index()[:len(sel.Index())-1] {
		t := w.coreOf(x)
		if p, ok := t.(*types.Pointer); ok {
			t = p.Elem().Underlying()
		}
		s, ok := t.(*types.Struct)
		if complete = ok && w.isAccessible(s.Field(i)); !complete {
			break
		}
		// The node ends where x does, which keeps it in order with its neighbours.
		name := s.Field(i).Name()
		x = w.imply(&ast.SelectorExpr{X: x, Sel: &ast.Ident{NamePos: x.End() - token.Pos(len(name)), Name: name}}, s.Field(i).Type())
	}
	method, ok := sel.Obj().(*types.Func)
	if !ok || types.IsInterface(w.typeOf(x)) {
		return x
	}
	wantsPointer := is[*types.Pointer](types.Unalias(method.Signature().Recv().Type()))
	switch p, isPointer := w.coreOf(x).(*types.Pointer); {
	case wantsPointer && !isPointer && w.isAddressable(x):
		return w.imply(&ast.UnaryExpr{OpPos: x.Pos(), Op: token.AND, X: x}, types.NewPointer(w.typeOf(x)))
	case !wantsPointer && isPointer && complete:
		value := w.imply(&ast.StarExpr{Star: x.Pos(), X: x}, p.Elem())
		w.copied[value] = method
		return value
	}
	return x
}

func (w *rewriter) imply(e ast.Expr, t types.Type) ast.Expr {
	w.implied[e] = t
	return e
}

func (w *rewriter) isAddressable(e ast.Expr) bool {
	if sel, ok := e.(*ast.SelectorExpr); ok && w.implied[e] != nil {
		return is[*types.Pointer](w.coreOf(sel.X)) || w.isAddressable(sel.X)
	}
	return w.Info.Types[e].Addressable()
}

func (w *rewriter) isField(e *ast.SelectorExpr) bool {
	sel := w.Info.Selections[e]
	return w.implied[e] != nil || sel != nil && sel.Kind() == types.FieldVal
}

// receiver returns the receiver of e if e is a method bound to one, or else nil.
func (w *rewriter) receiver(e ast.Expr) ast.Expr {
	s, _ := ast.Unparen(e).(*ast.SelectorExpr)
	if sel := w.Info.Selections[s]; sel == nil || sel.Kind() != types.MethodVal {
		return nil
	}
	return w.operand(s)
}
