package mutate

import (
	"go/ast"
	"go/types"
	"slices"
)

// wakeOne wakes one thread where the code wakes all.
func (s *source) wakeOne(call *ast.CallExpr) {
	selector, _ := call.Fun.(*ast.SelectorExpr)
	switch _, name := s.library(call); {
	case name == "Broadcast" && selector != nil:
		s.substitute(WakeOne, selector.Sel, "Signal")
	case name == "FutexWake" && len(call.Args) == 2:
		s.substitute(WakeOne, call.Args[1], "1")
	}
}

// otherField uses another condition, semaphore or lock of the same struct.
func (s *source) otherField(e *ast.SelectorExpr) {
	selection := s.info.Selections[e]
	if selection == nil || selection.Kind() != types.FieldVal || !synchronizes(selection.Type(), 0) {
		return
	}
	owner, ok := pointee(selection.Recv()).Underlying().(*types.Struct)
	if !ok {
		return
	}
	for field := range owner.Fields() {
		if field.Name() != e.Sel.Name && types.Identical(field.Type(), selection.Type()) {
			s.substitute(Other, e.Sel, field.Name())
		}
	}
}

// otherVariable is otherField for variables of the same scope.
func (s *source) otherVariable(id *ast.Ident) {
	if v, ok := s.info.Uses[id].(*types.Var); ok && !v.IsField() && synchronizes(v.Type(), 0) {
		s.sibling(id, v)
	}
}

// otherCondition is otherField for a Hoare monitor, whose conditions are numbers.
func (s *source) otherCondition(call *ast.CallExpr) {
	if pkg, name := s.library(call); pkg != "threads" || name != "Wait" && name != "Signal" || len(call.Args) != 1 {
		return
	}
	if id, ok := call.Args[0].(*ast.Ident); ok {
		s.sibling(id, s.info.Uses[id])
	}
}

func (s *source) sibling(id *ast.Ident, object types.Object) {
	if object == nil || object.Pkg() != s.pkg || object.Parent() == nil {
		return
	}
	for _, name := range object.Parent().Names() {
		if other := object.Parent().Lookup(name); other != object && types.Identical(other.Type(), object.Type()) {
			s.substitute(Other, id, name)
		}
	}
}

// maxNesting ends the search of a type that refers to itself.
const maxNesting = 3

// synchronizes reports whether threads can wait on a t, or on a part of it.
func synchronizes(t types.Type, depth int) bool {
	t = pointee(t)
	if named, ok := types.Unalias(t).(*types.Named); ok && named.Obj().Pkg() != nil {
		if slices.Contains([]string{"sync", "threads"}, named.Obj().Pkg().Name()) {
			return true
		}
	}
	if depth == maxNesting {
		return false
	}
	switch t := t.Underlying().(type) {
	case *types.Chan:
		return true
	case *types.Slice:
		return synchronizes(t.Elem(), depth+1)
	case *types.Array:
		return synchronizes(t.Elem(), depth+1)
	case *types.Struct:
		return slices.ContainsFunc(slices.Collect(t.Fields()), func(f *types.Var) bool { return synchronizes(f.Type(), depth+1) })
	}
	return false
}

func pointee(t types.Type) types.Type {
	if p, ok := t.Underlying().(*types.Pointer); ok {
		return p.Elem()
	}
	return t
}
