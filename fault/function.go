package fault

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"
)

// function is the innermost function being rewritten.
type function struct {
	start    token.Pos // where the names in prologue are looked up
	prologue string    // declarations of temporaries
	results  []result
	recovery string // the name of its hook.Recovery, if it has one
	jumps    bool   // it has a goto
}

// result is a named result that is shared, so that returning can race.
type result struct {
	index   int
	v       *types.Var
	pointer string // the name may be shadowed where the function returns
}

// within renders the body of a function, after the temporaries that it turns out to need.
func (w *rewriter) within(start token.Pos, render func() string) string {
	outer := w.fn
	w.fn = &function{start: start}
	body := render()
	body = "{ " + w.line(start) + w.hook("Enter") + "; " + w.fn.prologue + body + " }"
	w.fn = outer
	return body
}

func (w *rewriter) functionBody(receiver *ast.FieldList, signature *ast.FuncType, body *ast.BlockStmt) string {
	return w.within(body.Lbrace, func() string {
		w.fn.jumps, w.fn.prologue = contains(body, isGoto), w.arrivals(receiver, signature, body)
		w.fn.prologue += w.countDepth(signature, body)
		w.watchResults(signature.Results, body.Rbrace)
		return strings.TrimSuffix(strings.TrimPrefix(w.node(body), "{"), "}")
	})
}

// recovery returns the name of the function's hook.Recovery.
func (w *rewriter) recovery() string {
	if w.fn.recovery == "" {
		w.fn.recovery = w.fresh("recovery")
		w.fn.prologue += "var " + w.fn.recovery + " " + w.hookName("Recovery") + "; defer " + w.fn.recovery + ".Resume(); "
	}
	return w.fn.recovery
}

// watchResults reports the read of each shared result, which follows all deferred calls.
func (w *rewriter) watchResults(results *ast.FieldList, end token.Pos) {
	if results == nil {
		return
	}
	index := 0
	for _, field := range results.List {
		for _, name := range field.Names {
			if v, _ := w.root(name); w.sharedVars[v] {
				r := result{index, v, w.fresh("result")}
				w.fn.results = append(w.fn.results, r)
				w.fn.prologue += r.pointer + " := &" + name.Name + "; defer " +
					w.hook("Read", r.pointer, w.siteAt(end, name.Name, name.Name)) + "; "
			}
			index++
		}
	}
}

func (w *rewriter) returnStmt(s *ast.ReturnStmt) string {
	if len(s.Results) == 0 {
		return "return"
	}
	r := w.region(s.Results...)
	for _, res := range w.fn.results {
		if res.index < len(s.Results) {
			if id, ok := s.Results[res.index].(*ast.Ident); ok && w.Info.Uses[id] == res.v {
				continue
			}
		}
		r.pending = append(r.pending, w.hook("Write", res.pointer, w.siteAt(s.Pos(), res.v.Name(), res.v.Name())))
	}
	text := "return " + join(r.values(s.Results))
	return strings.Join(append(r.pending, text), "; ")
}
