package fault

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// A search for a proof compares threads by their trails: all that they have read, made, or been
// given by code that is not rewritten. The hooks for memory report reads, and this file the rest.
// Nothing is proved of an open program, so it is spared all this.

// reportsResult reports whether the result of a call belongs on the trail.
func (w *rewriter) reportsResult(call *ast.CallExpr) bool {
	if tuple, ok := w.typeOf(call).(*types.Tuple); w.open != nil || w.discarded[call] || ok && tuple.Len() == 0 {
		return false
	}
	if w.isConversion(call) {
		return true // of a string to a new slice
	}
	if name := w.builtinName(call); name != "" {
		return name == "append" || name == "make" || name == "new"
	}
	f := w.callee(call)
	return f == nil || f.Pkg() != w.Types
}

// saw wraps the text of a call in the hook that reports its result.
func (w *rewriter) saw(call *ast.CallExpr, text string) string { return w.report(call, "Saw", text) }

// report wraps the text of a call in a hook that takes its result last, and returns it.
func (w *rewriter) report(call *ast.CallExpr, hook, text string, first ...string) string {
	tuple, several := w.typeOf(call).(*types.Tuple)
	if !several {
		return w.hook(hook, append(first, text)...)
	}
	w.setup.needTuple(tuple.Len())
	return w.hook(hook, append(first, w.prefix+"pack"+itoa(tuple.Len())+"("+text+")")...) + ".unpack()"
}

// comesBack reports whether a call leaves nothing on its caller's stack but its results, so that
// those can stand for all that it has put on the trail. The body of a range over a function
// leaves more: how it has ended.
func (w *rewriter) comesBack(call *ast.CallExpr) bool {
	if w.yields == nil {
		w.yields = new(slices.ContainsFunc(w.Files, func(f *ast.File) bool {
			for n := range ast.Preorder(f) {
				if loop, ok := n.(*ast.RangeStmt); ok && is[*types.Signature](w.coreOf(loop.X)) {
					return true
				}
			}
			return false
		}))
	}
	f := w.callee(call)
	return f != nil && f.Pkg() == w.Types && !*w.yields
}

// callsBackBlindly reports whether a library call may run the student's code while it holds
// values that no hook has seen.
func (w *rewriter) callsBackBlindly(call *ast.CallExpr) bool {
	f := w.callee(call)
	switch {
	case w.open != nil || f == nil || f.Pkg() == nil || f.Pkg() == w.Types:
		return false
	case slices.Contains(words("fmt log log/slog"), f.Pkg().Path()):
		return slices.ContainsFunc(call.Args, func(arg ast.Expr) bool { return !is[*types.Basic](types.Unalias(w.typeOf(arg))) })
	}
	return slices.Contains(words("(*container/ring.Ring).Do (*sync.Map).Range iter.Pull iter.Pull2"), f.FullName())
}

// made renders a literal that may be a new object, given its text.
func (r *region) made(e ast.Expr, text string) string {
	if r.open != nil {
		return text
	}
	if !r.isLate(e) {
		return r.hook("Saw", text)
	}
	// A hook around it would have it evaluated too soon.
	r.pending = append(r.pending, r.hook("Hide"))
	return text
}

// makesObject reports whether a composite literal makes an object that no hook inside it reports.
func (w *rewriter) makesObject(e *ast.CompositeLit) bool {
	if e.Type == nil {
		return false // the literal around it leads to it
	}
	switch w.coreOf(e).(type) {
	case *types.Struct:
		return false
	case *types.Array:
		return len(e.Elts) > 0
	}
	return true
}

// own returns statements that report where some new variables are, if they are shared.
func (w *rewriter) own(names []*ast.Ident) (text string) {
	for _, name := range names {
		if v, _ := w.Info.Defs[name].(*types.Var); w.sharedVars[v] && w.open == nil {
			text += w.hook("Saw", "&"+name.Name) + "; "
		}
	}
	return text
}

// declared lists the names on the left of a declaration.
func declared(s ast.Stmt) (names []*ast.Ident) {
	switch s := s.(type) {
	case *ast.AssignStmt:
		for _, lhs := range s.Lhs {
			if id, ok := lhs.(*ast.Ident); ok && s.Tok == token.DEFINE {
				names = append(names, id)
			}
		}
	case *ast.DeclStmt:
		for _, spec := range s.Decl.(*ast.GenDecl).Specs {
			if v, ok := spec.(*ast.ValueSpec); ok {
				names = append(names, v.Names...)
			}
		}
	}
	return names
}

// arrivals returns what a function starts with: a report of what it is given that its caller has
// not reported, and of where its shared variables are.
func (w *rewriter) arrivals(receiver *ast.FieldList, signature *ast.FuncType, body *ast.BlockStmt) (text string) {
	if w.open != nil {
		return ""
	}
	for _, list := range []*ast.FieldList{receiver, signature.Params, signature.Results} {
		if list == nil {
			continue
		}
		for _, field := range list.List {
			text += w.own(field.Names)
			_, variadic := field.Type.(*ast.Ellipsis)
			for _, name := range field.Names {
				// The compiler makes the slice of a variadic call, and may copy a receiver.
				if !isBlank(name) && (variadic || list == receiver && !is[*types.Pointer](w.coreOf(name))) {
					text += w.hook("Saw", name.Name) + "; "
				}
			}
		}
	}
	if w.sharesFromHeader(body) {
		text += w.hook("Hide") + "; "
	}
	return text
}

// sharesFromHeader reports whether a body has a shared variable that is declared where no
// statement can follow, as in the header of an if statement.
func (w *rewriter) sharesFromHeader(body *ast.BlockStmt) (found bool) {
	reported := map[*ast.Ident]bool{}
	ast.Inspect(body, func(n ast.Node) bool {
		obj := w.Info.Implicits[n]
		if s, ok := n.(ast.Stmt); ok && w.listed[s] {
			for _, name := range declared(s) {
				reported[name] = true
			}
		} else if id, ok := n.(*ast.Ident); ok && !reported[id] {
			obj = w.Info.Defs[id]
		}
		v, _ := obj.(*types.Var)
		found = found || w.sharedVars[v]
		_, inner := n.(*ast.FuncLit)
		return !inner
	})
	return found
}

// marked renders a statement. If it is a call or a loop that can be taken off the trail, it puts
// a mark before it, and before a loop's labels.
func (w *rewriter) marked(s ast.Stmt) string {
	if e, ok := s.(*ast.ExprStmt); ok && w.listed[s] {
		if call, ok := e.X.(*ast.CallExpr); ok && w.comesBack(call) {
			mark := w.fresh("mark")
			return "{ " + mark + " := " + w.hook("Mark") + "; " + w.statement(s) + "; " + w.hook("Turn", mark, itoa(-int(call.Lparen))) + " }"
		}
	}
	inner := s
	for label, ok := inner.(*ast.LabeledStmt); ok; label, ok = inner.(*ast.LabeledStmt) {
		inner = label.Stmt
	}
	loop, _ := inner.(*ast.ForStmt)
	// A goto may skip the mark, and each deferred call is something that a pass leaves behind.
	if loop == nil || w.open != nil || w.marks[loop] != "" || w.fn.jumps && inner != s || contains(loop, isDefer) {
		return w.statement(s)
	}
	w.marks[loop] = w.fresh("mark")
	return "{ " + w.marks[loop] + " := " + w.hook("Mark") + "; " + w.statement(s) + " }"
}

// turn returns what each pass of a loop starts with.
func (w *rewriter) turn(loop *ast.ForStmt, site string) string {
	if w.marks[loop] == "" {
		return ""
	}
	var reports []string
	carry := func(e ast.Expr) {
		v, _ := w.root(e)
		if v == nil || w.sharedVars[v] || v.Kind() == types.PackageVar {
			return
		}
		// A variable of the header hides any other of its name.
		if _, seen := w.Info.Scopes[loop].LookupParent(v.Name(), loop.Body.Pos()); seen != v {
			if v.Pos() < loop.Pos() {
				reports = append(reports, w.hook("Hide"))
			}
		} else if report := w.hook("Saw", v.Name()); !slices.Contains(reports, report) {
			reports = append(reports, report)
		}
	}
	ast.Inspect(loop, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.AssignStmt:
			for _, lhs := range n.Lhs {
				carry(lhs)
			}
		case *ast.IncDecStmt:
			carry(n.X)
		case *ast.RangeStmt:
			carry(n.Key)
			carry(n.Value)
		}
		return true
	})
	return "if " + w.hook("Turn", w.marks[loop], site) + " { " + strings.Join(reports, "; ") + " }; "
}

func isDefer(n ast.Node) bool {
	_, ok := n.(*ast.DeferStmt)
	return ok
}

func isGoto(n ast.Node) bool {
	s, ok := n.(*ast.BranchStmt)
	return ok && s.Tok == token.GOTO
}

// contains reports whether a node under root matches, outside function literals.
func contains(root ast.Node, matches func(ast.Node) bool) (found bool) {
	ast.Inspect(root, func(n ast.Node) bool {
		_, inner := n.(*ast.FuncLit)
		found = found || matches(n)
		return !inner && !found
	})
	return found
}
