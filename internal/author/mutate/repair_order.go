package mutate

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"

	"github.com/synclab-kit/synclab/internal/result"
)

// reach is how many statements one may be moved past.
const reach = 4

func (s *source) repairBlock(list []ast.Stmt) {
	for i, st := range list {
		switch st.(type) {
		case *ast.CaseClause, *ast.CommClause:
			return // the body of a switch or a select
		}
		s.keepLock(st, list[i+1:])
		s.oneStep(st, list[i+1:])
		s.move(list, i)
		if written, plain := s.writes(st); plain && len(written) == 1 {
			s.mend(result.Superfluous, s.remove(st))
			s.twins(written[0].Pos())
		}
	}
	s.addWakeUps(list)
}

// move puts a statement on the other side of one that synchronizes, or into the loop that follows.
func (s *source) move(list []ast.Stmt, i int) {
	st := list[i]
	switch st.(type) {
	case *ast.ReturnStmt, *ast.BranchStmt, *ast.DeferStmt, *ast.DeclStmt:
		return
	}
	synchronizes := func(st ast.Stmt) bool { return s.calls(st, waits, wakes, acquires, frees, steps) }
	for j := max(0, i-reach); j < min(len(list), i+reach+1); j++ {
		if j == i || !synchronizes(list[j]) && (!synchronizes(st) || s.commute(st, list[j])) && (j != i+1 || s.commute(st, list[j])) {
			continue
		}
		_, method := s.methodCall(list[j])
		_, returns := list[j].(*ast.ReturnStmt)
		_, deferred := list[j].(*ast.DeferStmt)
		mistake := result.WrongOrder
		switch {
		case deferred, returns:
			continue
		case synchronizes(st):
		case j > i && slices.Contains(acquires, method), j < i && slices.Contains(frees, method):
			mistake = result.Unguarded
		case j > i && s.calls(list[j], waits):
			mistake = result.StaleValue
		}
		if j < i {
			s.mend(mistake, s.above(list[j], s.of(st)), s.remove(st))
		} else {
			s.mend(mistake, s.remove(st), s.below(list[j], s.of(st)))
		}
		_, own := s.methodCall(st)
		s.twins(fmt.Sprintf("%T", st), own, method, j-i)
	}
	if _, assigns := st.(*ast.AssignStmt); assigns || callOf(st) != nil {
		for _, next := range list[i+1 : min(len(list), i+1+reach)] {
			if loop, ok := next.(*ast.ForStmt); ok && len(loop.Body.List) > 0 {
				s.mend(result.StaleValue, s.remove(st), s.above(loop.Body.List[0], s.of(st)))
				s.mend(result.StaleValue, s.below(loop.Body.List[len(loop.Body.List)-1], s.again(st)))
			}
		}
	}
}

// again spells st so that it declares nothing.
func (s *source) again(st ast.Stmt) string {
	if a, ok := st.(*ast.AssignStmt); ok && a.Tok == token.DEFINE {
		return s.text[s.offset(a.Pos()):s.offset(a.TokPos)] + s.text[s.offset(a.TokPos)+1:s.offset(a.End())]
	}
	return s.of(st)
}

// keepLock holds on to a lock that release gives back too soon.
func (s *source) keepLock(release ast.Stmt, rest []ast.Stmt) {
	lock, method := s.methodCall(release)
	if _, plain := release.(*ast.ExprStmt); !plain || !slices.Contains(frees, method) || len(rest) == 0 {
		return
	}
	for _, st := range rest {
		if receiver, name := s.methodCall(st); receiver == lock && slices.Contains(acquires, name) {
			s.mend(result.LockDropped, s.remove(release), s.remove(st))
			return
		}
	}
	if last, ok := rest[len(rest)-1].(*ast.ReturnStmt); ok && len(last.Results) > 0 {
		s.mend(result.Unguarded, edit{release.Pos(), release.Pos(), "defer "})
		s.twins("defer")
	}
}

// lockWhole puts a method that takes no lock under one.
func (s *source) lockWhole(f *ast.FuncDecl) {
	if f.Body == nil || len(f.Body.List) == 0 || s.calls(f, []string{"Lock"}) {
		return
	}
	first := f.Body.List[0]
	for _, lock := range s.fields(f, s.named("Mutex")) {
		s.mend(result.Unguarded, s.above(first, lock+".Lock()\n"+s.indent(first)+"defer "+lock+".Unlock()"))
		s.twins(lock)
	}
}

// readAgain replaces a variable by the expression that it was declared with.
func (s *source) readAgain(id *ast.Ident) {
	f, object := s.function(), s.info.Uses[id]
	if f == nil || object == nil {
		return
	}
	for n := range ast.Preorder(f) {
		a, ok := n.(*ast.AssignStmt)
		if !ok || len(a.Lhs) != 1 || a.Lhs[0].Pos() != object.Pos() {
			continue
		}
		if _, field := a.Rhs[0].(*ast.SelectorExpr); field || s.calls(a.Rhs[0], []string{"Load"}) {
			s.mend(result.StaleValue, replace(id, s.of(a.Rhs[0])))
		}
	}
}

// atomicCall takes apart a call of one of an atomic variable's methods.
func (s *source) atomicCall(e ast.Expr) (variable, method string, args []ast.Expr) {
	call, ok := e.(*ast.CallExpr)
	if !ok || call == nil {
		return "", "", nil
	}
	selector, ok := call.Fun.(*ast.SelectorExpr)
	if pkg, name := s.library(call); ok && pkg == "atomic" && s.info.Selections[selector] != nil {
		return s.of(selector.X), name, call.Args
	}
	return "", "", nil
}

// expects takes apart a test such as x.Load() == 0. It passes for that value only if equal.
func (s *source) expects(test ast.Expr) (variable, value string, equal bool) {
	load, value, equal := test, "true", true
	switch e := test.(type) {
	case *ast.UnaryExpr:
		load, value = e.X, "false"
	case *ast.BinaryExpr:
		if e.Op != token.EQL && e.Op != token.NEQ {
			return "", "", false
		}
		load, value, equal = e.X, s.of(e.Y), e.Op == token.EQL
	}
	if variable, method, _ := s.atomicCall(load); method == "Load" {
		return variable, value, equal
	}
	return "", "", false
}

// testAndSet joins a test with the store that it guards.
func (s *source) testAndSet(n *ast.IfStmt) {
	variable, value, equal := s.expects(n.Cond)
	for _, st := range n.Body.List {
		if stored, method, args := s.atomicCall(callOf(st)); equal && stored == variable && method == "Store" {
			s.mend(result.TwoSteps, replace(n.Cond, fmt.Sprintf("%s.CompareAndSwap(%s, %s)", variable, value, s.of(args[0]))), s.remove(st))
		}
	}
}

// oneStep joins first with a later statement that relies on nothing coming between them.
func (s *source) oneStep(first ast.Stmt, rest []ast.Stmt) {
	if len(rest) == 0 {
		return
	}
	switch first := first.(type) {
	case *ast.ForStmt: // waits for a value, and then stores
		variable, value, equal := s.expects(first.Cond)
		if stored, method, args := s.atomicCall(callOf(rest[0])); stored == variable && method == "Store" && (!equal || value == "true") {
			if equal {
				value = "false"
			}
			s.mend(result.TwoSteps, replace(first.Cond, fmt.Sprintf("!%s.CompareAndSwap(%s, %s)", variable, value, s.of(args[0]))), s.remove(rest[0]))
		}
	case *ast.AssignStmt:
		if variable, method, _ := s.atomicCall(first.Rhs[0]); method == "Load" {
			s.storeIfUnchanged(variable, s.of(first.Lhs[0]), rest)
		}
	case *ast.IfStmt:
		if a, ok := first.Init.(*ast.AssignStmt); ok {
			s.oneStep(a, first.Body.List)
		}
	case *ast.ExprStmt: // drops a guard, and then sleeps
		guard, method, _ := s.atomicCall(first.X)
		if prefix, name := s.methodCall(rest[0]); method == "Store" && name == "Sleep" {
			s.mend(result.TwoSteps, s.remove(first), replace(rest[0], prefix+".SleepAndRelease(&"+guard+")"))
		}
	}
}

// storeIfUnchanged makes a later write to variable depend on its still holding old.
func (s *source) storeIfUnchanged(variable, old string, rest []ast.Stmt) {
	retry := "continue"
	if f := s.function(); f != nil && !slices.ContainsFunc(s.stack, func(n ast.Node) bool { _, loop := n.(*ast.ForStmt); return loop }) {
		retry = s.recursion(f)
	}
	for _, outer := range rest {
		for n := range ast.Preorder(outer) {
			st, ok := n.(*ast.ExprStmt)
			if !ok {
				continue
			}
			if written, method, args := s.atomicCall(st.X); written == variable && (method == "Store" || method == "Add") {
				next := s.of(args[0])
				if method == "Add" {
					next = old + "+(" + next + ")"
				}
				s.mend(result.TwoSteps, replace(st, fmt.Sprintf("if !%s.CompareAndSwap(%s, %s) { %s }", variable, old, next, retry)))
			}
		}
	}
}

// recursion spells the statements with which f starts over.
func (s *source) recursion(f *ast.FuncDecl) string {
	call := f.Name.Name + "("
	if self, _ := s.self(f); self != "" {
		call = self + "." + call
	}
	comma := ""
	for _, field := range f.Type.Params.List {
		for _, name := range field.Names {
			call, comma = call+comma+name.Name, ", "
		}
	}
	if f.Type.Results == nil {
		return call + "); return"
	}
	return "return " + call + ")"
}
