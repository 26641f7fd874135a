package fault

import (
	"go/ast"
	"go/types"
	"slices"
)

// typeOf never returns nil: generated text has the invalid type.
func (w *rewriter) typeOf(e ast.Expr) types.Type {
	if t, ok := w.implied[e]; ok {
		return t
	}
	if t := w.Info.TypeOf(e); t != nil {
		return t
	}
	return types.Typ[types.Invalid]
}

// coreOf returns the underlying type of e. For a type parameter that is the one
// which its whole type set shares, or nil.
func (w *rewriter) coreOf(e ast.Expr) types.Type { return core(w.typeOf(e)) }

func core(t types.Type) types.Type {
	if !is[*types.TypeParam](types.Unalias(t)) {
		return t.Underlying()
	}
	set := typeSet(t)
	for _, u := range set {
		bothChannels := is[*types.Chan](u) && is[*types.Chan](set[0])
		if !bothChannels && !types.Identical(u, set[0]) {
			return nil
		}
	}
	if len(set) == 0 {
		return nil
	}
	return set[0]
}

// typeSet lists the underlying types that t stands for; nil if they may be any.
func typeSet(t types.Type) []types.Type {
	var set []types.Type
	switch u := t.Underlying().(type) {
	case *types.Union:
		for term := range u.Terms() {
			terms := typeSet(term.Type())
			if terms == nil {
				return nil
			}
			set = append(set, terms...)
		}
	case *types.Interface:
		for embedded := range u.EmbeddedTypes() {
			if terms := typeSet(embedded); set == nil {
				set = terms
			} else if terms != nil {
				set = slices.DeleteFunc(set, func(a types.Type) bool {
					return !slices.ContainsFunc(terms, func(b types.Type) bool { return types.Identical(a, b) })
				})
			}
		}
	default:
		set = append(set, u)
	}
	return set
}

// mayBe reports whether t is, or can be instantiated as, a type of kind T.
func mayBe[T types.Type](t types.Type) bool { return slices.ContainsFunc(typeSet(t), is[T]) }

func is[T types.Type](t types.Type) bool {
	_, ok := t.(T)
	return ok
}

func isBasic(t types.Type, kind types.BasicInfo) bool {
	b, ok := t.(*types.Basic)
	return ok && b.Info()&kind != 0
}

// isTuple reports whether e has several values: a call, or a comma-ok expression.
func (w *rewriter) isTuple(e ast.Expr) bool { return is[*types.Tuple](w.typeOf(e)) }

// isStatic reports whether e needs no evaluation: a type, a constant or nil.
func (w *rewriter) isStatic(e ast.Expr) bool {
	// In generic code these are no constants, but they still evaluate nothing.
	if call, ok := e.(*ast.CallExpr); ok && slices.Contains([]string{"Alignof", "Offsetof", "Sizeof"}, w.builtinName(call)) {
		return true
	}
	tv := w.Info.Types[e]
	return tv.IsType() || tv.Value != nil || tv.IsNil()
}

// holdsAddress reports whether comparing values of type t may compare addresses.
func holdsAddress(t types.Type) bool {
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return false
	case *types.Array:
		return holdsAddress(t.Elem())
	case *types.Struct:
		return slices.ContainsFunc(slices.Collect(t.Fields()), func(f *types.Var) bool { return holdsAddress(f.Type()) })
	}
	return true
}

// isNamed reports whether t is the type path.name.
func isNamed(t types.Type, path, name string) bool {
	n, ok := types.Unalias(t).(*types.Named)
	return ok && n.Obj().Name() == name && n.Obj().Pkg() != nil && n.Obj().Pkg().Path() == path
}
