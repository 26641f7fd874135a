package fault

import (
	"go/ast"
	"path/filepath"
)

// findBlocks numbers the statements that begin a block: the first of each list, and each
// that follows one which may branch. It returns their places, by number.
func (w *rewriter) findBlocks() (places []site) {
	w.blocks, w.listed = map[ast.Stmt]int{}, map[ast.Stmt]bool{}
	if w.open != nil {
		return nil // nobody asks what it has reached
	}
	mark := func(list []ast.Stmt) {
		begins := true
		for _, s := range list {
			switch s.(type) {
			case *ast.BlockStmt, *ast.EmptyStmt, *ast.CaseClause, *ast.CommClause:
				continue
			}
			if w.listed[s] = true; begins {
				p := w.Fset.PositionFor(s.Pos(), false)
				w.blocks[s], places = len(places), append(places, site{file: filepath.Base(p.Filename), line: p.Line})
			}
			switch s.(type) {
			case *ast.IfStmt, *ast.ForStmt, *ast.RangeStmt, *ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.SelectStmt, *ast.LabeledStmt:
				begins = true
			default:
				begins = false
			}
		}
	}
	for _, f := range w.Files {
		ast.Inspect(f, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.BlockStmt:
				mark(n.List)
			case *ast.CaseClause:
				mark(n.Body)
			case *ast.CommClause:
				mark(n.Body)
			}
			return true
		})
	}
	return places
}

// reach returns what goes before s, if it begins a block.
func (w *rewriter) reach(s ast.Stmt) string {
	if n, begins := w.blocks[s]; begins {
		return w.hook("Reach", itoa(n)) + "; "
	}
	return ""
}
