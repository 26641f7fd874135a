package mutate

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

func (s *source) ifToFor(n *ast.IfStmt) {
	if n.Else == nil && n.Init == nil && s.calls(n.Body, waits) {
		s.mend(result.IfForFor, edit{n.If, n.If + token.Pos(len("if")), "for"})
	}
}

// sleepInstead waits on a condition where a loop only drops the lock and takes it again. One
// that the method does not signal itself is likelier.
func (s *source) sleepInstead(body []ast.Stmt) {
	if len(body) == 0 {
		return
	}
	first, last := body[0], body[len(body)-1]
	_, opens := s.methodCall(first)
	if _, closes := s.methodCall(last); len(body) > 1 && (opens != "Unlock" || closes != "Lock") || s.calls(first, []string{"Wait"}) {
		return
	}
	f := s.function()
	for _, mentioned := range []bool{false, true} {
		for _, cond := range s.fields(f, s.named("Cond")) {
			if strings.Contains(s.of(f), cond) == mentioned {
				s.mend(result.Polls, edit{first.Pos(), last.End(), cond + ".Wait()"})
			}
		}
	}
}

func (s *source) wakeAll(call *ast.CallExpr) {
	selector, _ := call.Fun.(*ast.SelectorExpr)
	switch _, name := s.library(call); {
	case name == "Signal" && selector != nil && len(call.Args) == 0:
		s.mend(result.WakesOne, replace(selector.Sel, "Broadcast"))
	case name == "FutexWake" && len(call.Args) == 2:
		s.mend(result.WakesOne, replace(call.Args[1], "1<<30"))
	}
}

// alwaysWake drops the test around a wake-up, and keeps its effect if it has one.
func (s *source) alwaysWake(n *ast.IfStmt) {
	if n.Init != nil || len(n.Body.List) == 0 || !s.calls(n.Body, wakes) {
		return
	}
	head := ""
	if s.calls(n.Cond, steps) {
		head = "_ = " + s.of(n.Cond) + "\n" + s.indent(n)
	}
	body := s.text[s.offset(n.Body.List[0].Pos()):s.offset(n.Body.List[len(n.Body.List)-1].End())]
	switch other := n.Else.(type) {
	case nil:
		s.mend(result.WakesSometimes, replace(n, head+body))
	case *ast.BlockStmt:
		if len(other.List) == 1 && s.calls(other, wakes) {
			s.mend(result.WakesSometimes, replace(n, head+body+"\n"+s.indent(n)+s.of(other.List[0])))
		}
	case *ast.IfStmt:
		s.mend(result.WakesSometimes, edit{n.Body.End(), other.Pos(), "\n" + s.indent(n)})
	}
}

// addWakeUps adds a wake-up or a release where a block is left, passes a permit on, and lets go
// of the caller's lock for a wait.
func (s *source) addWakeUps(list []ast.Stmt) {
	f := s.function()
	if len(list) == 0 || f == nil || f.Recv == nil {
		return
	}
	for _, st := range list {
		if receiver, method := s.methodCall(st); method == "P" {
			s.mend(result.NoWakeUp, s.below(st, receiver+".V()"))
			for _, l := range s.fields(f, s.named("Locker")) {
				s.mend(result.NoWakeUp, s.above(st, l+".Unlock()"), s.below(st, l+".Lock()"))
				s.mend(result.Unguarded, s.below(st, l+".Lock()"))
			}
		}
	}
	last := list[len(list)-1]
	if _, returns := last.(*ast.ReturnStmt); !returns && len(s.stack) > 1 {
		return
	}
	for _, text := range s.wakeUps(f) {
		at := len(list)
		for at > 0 && s.leaves(list[at-1]) {
			at--
		}
		if at == len(list) {
			s.mend(result.NoWakeUp, s.below(last, text))
		} else {
			s.mend(result.NoWakeUp, s.above(list[at], text))
		}
	}
}

// leaves reports whether st is part of the way out of a critical section.
func (s *source) leaves(st ast.Stmt) bool {
	_, returns := st.(*ast.ReturnStmt)
	_, plain := st.(*ast.ExprStmt)
	_, method := s.methodCall(st)
	return returns || plain && slices.Contains(frees, method)
}

// wakeUps lists a Broadcast on each condition, and the wake-ups and releases that the file has elsewhere.
func (s *source) wakeUps(f *ast.FuncDecl) (list []string) {
	for _, cond := range s.fields(f, s.named("Cond")) {
		list = append(list, cond+".Broadcast()")
	}
	for _, semaphore := range s.fields(f, s.named("Semaphore")) {
		list = append(list, semaphore+".V()")
	}
	for n := range ast.Preorder(s.file) {
		st, _ := n.(ast.Stmt)
		if call := callOf(st); call != nil {
			_, name := s.library(call)
			if name == "Signal" && len(call.Args) == 0 {
				continue // a Broadcast does as well
			}
			if slices.Contains(wakes, name) || slices.Contains(frees, name) || name == "Store" || s.declaration(call) != nil && s.calls(call, wakes) {
				list = append(list, s.of(call))
			}
		}
	}
	return list
}

// amendTest drops each part of a test, and lets a wait or a wake-up look at one more field.
func (s *source) amendTest(test ast.Expr, body *ast.BlockStmt) {
	if test == nil {
		return
	}
	for n := range ast.Preorder(test) {
		if e, ok := n.(*ast.BinaryExpr); ok && (e.Op == token.LAND || e.Op == token.LOR) {
			s.mend(result.WrongTest, replace(e, s.of(e.X)))
			s.mend(result.WrongTest, replace(e, s.of(e.Y)))
		}
	}
	if !s.calls(body, waits, wakes) {
		return
	}
	whole := s.of(test)
	if e, ok := test.(*ast.BinaryExpr); ok && e.Op == token.LOR {
		whole = "(" + whole + ")"
	}
	add := func(set, unset string) {
		s.mend(result.WrongTest, replace(test, s.of(test)+" || "+set))
		s.mend(result.WrongTest, replace(test, whole+" && "+unset))
	}
	for _, flag := range s.fields(s.function(), basic(types.IsBoolean)) {
		add(flag, "!"+flag)
	}
	for _, count := range s.fields(s.function(), basic(types.IsInteger)) {
		add(count+" > 0", count+" == 0")
	}
}

// neverGiveUp drops the count from a loop that tries again.
func (s *source) neverGiveUp(loop ast.Stmt, body *ast.BlockStmt) {
	switch loop := loop.(type) {
	case *ast.RangeStmt:
		if s.info.Types[loop.X].Value == nil {
			return
		}
	case *ast.ForStmt:
		if loop.Post == nil || loop.Cond == nil {
			return
		}
		if both, ok := loop.Cond.(*ast.BinaryExpr); ok && both.Op == token.LAND {
			s.mend(result.GivesUp, edit{loop.Pos(), body.Pos(), "for " + s.of(both.X) + " "})
			s.mend(result.GivesUp, edit{loop.Pos(), body.Pos(), "for " + s.of(both.Y) + " "})
		}
	}
	if jumps(body) {
		s.mend(result.GivesUp, edit{loop.Pos(), body.Pos(), "for "})
	}
}
