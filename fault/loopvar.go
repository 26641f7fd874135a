package fault

import (
	"go/ast"
	"go/types"
	"strings"
)

// forStmt renders a for statement.
//
// Between two passes, Go copies each variable of the header into a new one. That reads it. So
// each pass leaves the variable's address, and the post statement begins by reporting the read.
func (w *rewriter) forStmt(s *ast.ForStmt) string {
	header := "for"
	if s.Cond != nil {
		header += " " + describe(s.Cond)
	}
	var holds, reads string
	for _, name := range w.changedInBody(s) {
		last := w.fresh("pass")
		w.fn.prologue += "var " + last + " " + w.hookName("Variable") + "; "
		holds += last + " = " + w.hook("VariableAt", "&"+name.Name) + "; "
		reads += last + ".Read(" + w.siteAt(name.Pos(), name.Name+", to copy it for the next pass", name.Name) + "); "
	}
	body := func() string {
		return "{ " + holds + w.turn(s, w.siteAt(s.Pos(), header, "")) + w.fuel(s.Pos(), header) + w.count(s) + w.node(s.Body) + " }"
	}
	if reads == "" {
		return w.splice(s, func(n ast.Node) string {
			if n == s.Body {
				return body()
			}
			if n == s.Cond {
				return w.condition("for", s.Cond)
			}
			return w.node(n)
		})
	}
	parts := []string{w.node(s.Init), "", reads}
	if s.Cond != nil {
		parts[1] = w.condition("for", s.Cond)
	}
	if s.Post != nil {
		parts[2] += w.node(s.Post)
	}
	return "for " + strings.Join(parts[:2], "; ") + "; func() { " + parts[2] + " }() " + body()
}

// changedInBody lists the variables of a loop's header that another goroutine may write.
func (w *rewriter) changedInBody(s *ast.ForStmt) (names []*ast.Ident) {
	if s.Init == nil || w.file.oldLoops {
		return nil
	}
	for _, name := range declared(s.Init) {
		v, _ := w.Info.Defs[name].(*types.Var)
		if w.sharedVars[v] && w.changes(s.Body, v) {
			names = append(names, name)
		}
	}
	return names
}

// changes reports whether code under root assigns to v, or takes its address.
func (w *rewriter) changes(root ast.Node, v *types.Var) bool {
	s := sharing{w, map[*types.Var]bool{}, map[*types.Var]bool{}, map[*types.Var]bool{}}
	for n := range ast.Preorder(root) {
		switch n.(type) {
		case *ast.Ident, *ast.RangeStmt: // these need the nodes around them
		default:
			s.visit(n, nil)
		}
	}
	return s.assigned[v] || s.addressed[v]
}
