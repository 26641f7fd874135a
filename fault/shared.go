package fault

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// isShared reports whether e is memory that another goroutine may write, or read
// while this one writes it.
func (w *rewriter) isShared(e ast.Expr) bool {
	v, indirect := w.root(e)
	return indirect || w.sharedVars[v] || w.isPublic(v)
}

// isPublic reports whether v is a variable that a package rewritten apart from this one may change.
func (w *rewriter) isPublic(v *types.Var) bool {
	return w.open != nil && v != nil && v.Exported() && v.Parent() == v.Pkg().Scope() && (v.Pkg() == w.Types || w.isRewritten(v.Pkg()))
}

// root returns the variable that e is a part of, or reports that e is reached
// through a pointer or a slice. If e is no memory at all it returns neither.
func (w *rewriter) root(e ast.Expr) (v *types.Var, indirect bool) {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		if v, ok := w.Info.ObjectOf(e).(*types.Var); ok && !v.IsField() && e.Name != "_" {
			return v, false
		}
	case *ast.StarExpr:
		return nil, true
	case *ast.SelectorExpr:
		if w.isQualified(e) {
			return w.root(e.Sel)
		}
		if !w.isField(e) {
			break
		}
		if x := w.operand(e); !is[*types.Pointer](w.coreOf(x)) {
			return w.root(x)
		}
		return nil, true
	case *ast.IndexExpr:
		switch w.coreOf(e.X).(type) {
		case *types.Array:
			return w.root(e.X)
		case *types.Slice, *types.Pointer:
			return nil, true
		}
	}
	return nil, false
}

// sharing collects what a package does with its variables.
type sharing struct {
	*rewriter
	addressed map[*types.Var]bool
	assigned  map[*types.Var]bool // after the declaration
	captured  map[*types.Var]bool // by a function that may run on another goroutine
}

// findShared returns the variables whose accesses can race. The others are private
// to one goroutine, or never change.
func (w *rewriter) findShared() map[*types.Var]bool {
	s := sharing{w, map[*types.Var]bool{}, map[*types.Var]bool{}, map[*types.Var]bool{}}
	for _, f := range w.Files {
		ast.PreorderStack(f, nil, func(n ast.Node, stack []ast.Node) bool {
			s.visit(n, stack)
			return true
		})
	}
	for v := range s.captured {
		if s.assigned[v] || v.Kind() == types.ResultVar {
			s.addressed[v] = true
		}
	}
	return s.addressed
}

func (s sharing) visit(n ast.Node, stack []ast.Node) {
	switch n := n.(type) {
	case *ast.Ident:
		if v, ok := s.Info.Uses[n].(*types.Var); ok && !v.IsField() && s.isCaptured(v, stack) {
			s.captured[v] = true
		}
	case *ast.AssignStmt:
		for _, lhs := range n.Lhs {
			if !s.isDeclaration(lhs) {
				s.assign(lhs)
			}
		}
	case *ast.IncDecStmt:
		s.assign(n.X)
	case *ast.RangeStmt:
		// This counts declared variables too if an old file shares them between iterations.
		if n.Tok == token.ASSIGN || hasOldLoops(s.Info.FileVersions[stack[0].(*ast.File)]) {
			s.assign(n.Key)
			s.assign(n.Value)
		}
	case *ast.UnaryExpr:
		if n.Op == token.AND {
			s.address(n.X)
		}
	case *ast.SliceExpr:
		if is[*types.Array](s.coreOf(n.X)) {
			s.address(n.X)
		}
	case *ast.SelectorExpr:
		if address, ok := s.receiver(n).(*ast.UnaryExpr); ok && address.Op == token.AND {
			s.address(address.X)
		}
	}
}

// isDeclaration reports whether the target of an assignment is a new variable.
func (w *rewriter) isDeclaration(target ast.Expr) bool {
	id, _ := target.(*ast.Ident)
	_, ok := w.Info.Defs[id]
	return ok
}

func (s sharing) assign(e ast.Expr) {
	v, _ := s.root(e)
	if v == nil {
		return
	}
	if s.isForeign(v) && s.open == nil && !slices.Contains(s.kin, v.Pkg()) {
		s.refuse(e.Pos(), "%s.%s belongs to another package, where a change would outlast the schedule that made it; use a variable of your own",
			v.Pkg().Name(), v.Name())
	}
	s.assigned[v] = true
}

func (s sharing) address(e ast.Expr) {
	if v, _ := s.root(e); v != nil {
		s.addressed[v] = true
	}
}

// isCaptured reports whether a use of v, under the nodes of stack, may run on
// another goroutine than its declaration.
func (s sharing) isCaptured(v *types.Var, stack []ast.Node) bool {
	if v.Kind() == types.PackageVar {
		return true
	}
	for i := len(stack) - 1; i > 0 && (v.Pos() < stack[i].Pos() || v.Pos() >= stack[i].End()); i-- {
		switch n := stack[i].(type) {
		case *ast.FuncLit:
			call, _ := stack[i-1].(*ast.CallExpr)
			_, started := stack[i-2].(*ast.GoStmt)
			if call == nil || call.Fun != n || started {
				return true
			}
		case *ast.RangeStmt:
			if is[*types.Signature](s.coreOf(n.X)) {
				return true
			}
		}
	}
	return false
}
