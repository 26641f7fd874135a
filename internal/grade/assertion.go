package grade

import (
	"context"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/grade/child"
	"github.com/synclab-kit/synclab/internal/result"
)

// maxAssertions bounds the runs for one answer, where each assertion hides the next.
const maxAssertions = 3

// unasserted finds out what the fault costs that the student's own assertion has noticed. A panic
// does not say which promise was about to break, so the code is graded again without that
// statement. The verdicts are those of that run, and their failures are still u's own, so that
// they replay. They are nil if no assertion fired, or if nothing is wrong without it.
func (g *Grader) unasserted(ctx context.Context, u *unit, w *worker) (map[string]result.Spec, error) {
	last := u
	for range maxAssertions {
		sources, changed := disarm(last.sources, panics(last.outcome.Report), last.outcome.basicPassed())
		if !changed {
			break
		}
		next := newUnit(sources)
		if g.compile(ctx, u.dir, next); !next.stopped() {
			next.outcome.Report, next.err = g.explore(ctx, next, w, "")
		}
		_ = os.RemoveAll(next.dir)
		if next.err != nil {
			return nil, next.err
		} else if next.stopped() {
			break // the function needs the panic to end it
		}
		last = next
	}
	if last == u {
		return nil, nil
	}
	return recharge(u.outcome.Report, last.outcome.Report), nil
}

func panics(r child.Report) (list []*result.Failure) {
	for _, planned := range r.Plan {
		if f := r.Verdicts[planned.ID].Failure; f != nil && f.Kind == "panic" {
			list = append(list, f)
		}
	}
	return list
}

// recharge gives the verdicts of without the failures of with, or returns nil if none is wrong.
func recharge(with, without child.Report) map[string]result.Spec {
	verdicts, fired := maps.Clone(without.Verdicts), panics(with)[0]
	first, shown := "", false
	for _, planned := range without.Plan {
		spec := verdicts[planned.ID]
		if spec.Result != result.Fail {
			continue
		}
		if first == "" && spec.Wrong() {
			first = planned.ID
		}
		if own := with.Verdicts[planned.ID]; own.Failure != nil && own.Wrong() == spec.Wrong() {
			spec = own
		} else {
			spec.Failure = fired
		}
		verdicts[planned.ID], shown = spec, shown || spec.Failure.Kind == "panic"
	}
	if first == "" {
		return nil
	}
	if !shown {
		spec := verdicts[first]
		spec.Failure = fired
		verdicts[first] = spec
	}
	return verdicts
}

// keepHidden takes the schedule from a panic that has moved from a hidden spec to another.
func keepHidden(before, after []result.Spec) []result.Spec {
	for i, spec := range after {
		if f := spec.Failure; f != nil && !spec.Hidden && slices.ContainsFunc(before, func(s result.Spec) bool {
			return s.Hidden && s.Failure != nil && s.Failure.Replay == f.Replay
		}) {
			after[i].Failure = &result.Failure{Kind: f.Kind, Message: "A check in your code fails.", File: f.File, Line: f.Line}
		}
	}
	return after
}

// disarm keeps the statements that raised these panics on purpose from running, and moves no
// line. Before the basics pass, one that a function always reaches stands for code yet to be written.
func disarm(sources []result.Source, fired []*result.Failure, written bool) (out []result.Source, changed bool) {
	out = slices.Clone(sources)
	for i, src := range sources {
		fires := func(line int) bool {
			return slices.ContainsFunc(fired, func(f *result.Failure) bool { return f.File == src.Name && f.Line == line })
		}
		if !slices.ContainsFunc(fired, func(f *result.Failure) bool { return f.File == src.Name }) {
			continue
		}
		fset := token.NewFileSet()
		file, err := parser.ParseFile(fset, src.Name, src.Text, parser.SkipObjectResolution)
		if err != nil {
			continue
		}
		var text strings.Builder
		done := 0
		ast.PreorderStack(file, nil, func(n ast.Node, stack []ast.Node) bool {
			if !raises(n) {
				return true
			}
			_, always := stack[len(stack)-2].(*ast.FuncDecl)
			if from, to := fset.Position(n.Pos()), fset.Position(n.End()); fires(from.Line) && (written || !always) {
				text.WriteString(src.Text[done:from.Offset] + "if false { " + src.Text[from.Offset:to.Offset] + " }")
				done, changed = to.Offset, true
			}
			return false
		})
		out[i].Text = text.String() + src.Text[done:]
	}
	return out, changed
}

// raises reports whether n is a call of panic, or of a logger's Panic or Fatal.
func raises(n ast.Node) bool {
	st, ok := n.(*ast.ExprStmt)
	if !ok {
		return false
	}
	call, ok := st.X.(*ast.CallExpr)
	if !ok {
		return false
	}
	switch f := call.Fun.(type) {
	case *ast.Ident:
		return f.Name == "panic"
	case *ast.SelectorExpr:
		return strings.HasPrefix(f.Sel.Name, "Panic") || strings.HasPrefix(f.Sel.Name, "Fatal")
	}
	return false
}
