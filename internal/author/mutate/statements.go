package mutate

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// statements drops, swaps and moves the statements of one block.
func (s *source) statements(list []ast.Stmt) {
	for i, st := range list {
		switch st.(type) {
		case *ast.CaseClause, *ast.CommClause:
			return // the body of a switch or a select
		}
		if !s.yields(st) {
			s.add(Drop, "drop "+s.quote(st), s.remove(st))
		}
		s.leaveLock(st, list[i+1:])
	}
	for i := 1; i < len(list); i++ {
		if a, b := list[i-1], list[i]; !s.commute(a, b) {
			s.add(Swap, fmt.Sprintf("swap %s and %s", s.quote(a), s.quote(b)), replace(a, s.of(b)), replace(b, s.of(a)))
		}
	}
}

func (s *source) forToIf(loop *ast.ForStmt) {
	head := "true"
	if loop.Cond != nil {
		head = s.of(loop.Cond)
	}
	if loop.Init != nil {
		head = s.of(loop.Init) + "; " + head
	}
	s.add(ForToIf, "`if` for "+s.quote(loop), edit{loop.Pos(), loop.Body.Pos(), "if " + head + " "})
}

// releases pairs the methods that take a lock with those that give it back.
var releases = map[string]string{"Lock": "Unlock", "RLock": "RUnlock", "P": "V", "Enter": "Exit"}

// leaveLock moves each access out of the critical section that take begins, if it does.
func (s *source) leaveLock(take ast.Stmt, rest []ast.Stmt) {
	lock, method := s.methodCall(take)
	end := slices.IndexFunc(rest, func(st ast.Stmt) bool {
		receiver, name := s.methodCall(st)
		return receiver == lock && name != "" && name == releases[method]
	})
	if end < 0 {
		return
	}
	inside := rest[:end]
	deferred, isDeferred := rest[end].(*ast.DeferStmt)
	if isDeferred {
		inside = rest[end+1:]
	}
	for i, st := range inside {
		switch st.(type) {
		case *ast.ExprStmt, *ast.DeferStmt, *ast.GoStmt, *ast.DeclStmt:
			continue // no access
		}
		what := "move " + s.quote(st)
		if _, isReturn := st.(*ast.ReturnStmt); !isReturn {
			s.add(Unlocked, what+" before "+s.quote(take), before(take, s.of(st)), s.remove(st))
		}
		switch {
		case !isDeferred:
			s.add(Unlocked, what+" after "+s.quote(rest[end]), s.remove(st), after(rest[end], s.of(st)))
		case !slices.ContainsFunc(inside[:i], jumps):
			s.add(Unlocked, fmt.Sprintf("%s before %s, not deferred", s.quote(deferred.Call), s.quote(st)),
				s.remove(deferred), before(st, s.of(deferred.Call)))
		}
	}
}

// methodCall takes apart a statement that calls a method, at once or deferred.
func (s *source) methodCall(st ast.Stmt) (receiver, method string) {
	if call := callOf(st); call != nil {
		if selector, ok := call.Fun.(*ast.SelectorExpr); ok {
			return s.of(selector.X), selector.Sel.Name
		}
	}
	return "", ""
}

func callOf(st ast.Stmt) *ast.CallExpr {
	switch st := st.(type) {
	case *ast.DeferStmt:
		return st.Call
	case *ast.ExprStmt:
		call, _ := st.X.(*ast.CallExpr)
		return call
	}
	return nil
}

// yields reports whether st only gives way to other threads, which no right answer
// can depend on.
func (s *source) yields(st ast.Stmt) bool {
	call := callOf(st)
	if call == nil {
		return false
	}
	pkg, name := s.library(call)
	return pkg == "runtime" && name == "Gosched"
}

func jumps(st ast.Stmt) bool {
	for n := range ast.Preorder(st) {
		switch n.(type) {
		case *ast.ReturnStmt, *ast.BranchStmt:
			return true
		}
	}
	return false
}

// commute reports whether two neighbours plainly do the same in either order. Such
// a swap would only be one more survivor to explain.
func (s *source) commute(a, b ast.Stmt) bool {
	_, deferA := a.(*ast.DeferStmt)
	_, deferB := b.(*ast.DeferStmt)
	if deferA != deferB {
		return !jumps(a) && !jumps(b)
	}
	if s.yields(a) || s.yields(b) {
		return true
	}
	writesA, plainA := s.writes(a)
	writesB, plainB := s.writes(b)
	return plainA && plainB && !s.mentions(b, writesA) && !s.mentions(a, writesB)
}

// writes returns the variables and fields that st assigns, if it does nothing else.
func (s *source) writes(st ast.Stmt) (written []types.Object, plain bool) {
	var targets []ast.Expr
	switch st := st.(type) {
	case *ast.AssignStmt:
		targets = st.Lhs
	case *ast.IncDecStmt:
		targets = []ast.Expr{st.X}
	default:
		return nil, false
	}
	for n := range ast.Preorder(st) {
		switch n := n.(type) {
		case *ast.CallExpr:
			if callee := s.info.Types[n.Fun]; !callee.IsBuiltin() && !callee.IsType() {
				return nil, false
			}
		case *ast.UnaryExpr:
			if n.Op == token.ARROW {
				return nil, false
			}
		case *ast.StarExpr:
			return nil, false // it may be any variable
		}
	}
	for _, target := range targets {
		object := s.variable(target)
		if object == nil {
			return nil, false
		}
		written = append(written, object)
	}
	return written, true
}

// variable returns the variable or field that e is, or is an element of.
func (s *source) variable(e ast.Expr) types.Object {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return s.info.ObjectOf(e)
	case *ast.SelectorExpr:
		return s.info.ObjectOf(e.Sel)
	case *ast.IndexExpr:
		return s.variable(e.X)
	}
	return nil
}

func (s *source) mentions(st ast.Stmt, objects []types.Object) bool {
	for n := range ast.Preorder(st) {
		if id, ok := n.(*ast.Ident); ok && slices.Contains(objects, s.info.ObjectOf(id)) {
			return true
		}
	}
	return false
}
