package fault

import (
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/stress"
)

// site is a [stress.Site] at the time of rewriting.
type site struct {
	file         string
	line         int
	text, object string
	into         string
	role         stress.Role
}

// siteTable numbers the distinct sites from 1.
type siteTable struct {
	list  []site
	index map[site]int
}

// siteAt returns the number of a site, as source text.
func (w *rewriter) siteAt(pos token.Pos, text, object string) string {
	return w.number(pos, site{text: text, object: object})
}

func (w *rewriter) number(pos token.Pos, s site) string {
	p, t := w.Fset.PositionFor(pos, false), &w.sites
	s.file, s.line = filepath.Base(p.Filename), p.Line
	if t.index == nil {
		t.index = map[site]int{}
	}
	if t.index[s] == 0 {
		t.list = append(t.list, s)
		t.index[s] = len(t.list)
	}
	if w.open != nil {
		return w.prefix + "sites+" + strconv.Itoa(t.index[s])
	}
	return strconv.Itoa(t.index[s])
}

// accessSite is the site of a read or write of e.
func (w *rewriter) accessSite(e ast.Expr) string {
	if method := w.copied[e]; method != nil {
		return w.copySite(e.(*ast.StarExpr), method)
	}
	text := describe(e)
	return w.number(e.Pos(), site{text: text, object: text, into: w.into[e], role: w.roles[e]})
}

// operationSite is the site of an operation on an object.
func (w *rewriter) operationSite(operation, object ast.Expr) string {
	return w.number(operation.Pos(), site{text: describe(operation), object: describeObject(object), role: w.roles[operation]})
}

// callSite names the receiver as the object, or else the first argument.
func (w *rewriter) callSite(call *ast.CallExpr) string {
	text, object := describe(call), ""
	if len(call.Args) > 0 {
		object = describeObject(call.Args[0])
	}
	if sel, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr); ok {
		if w.Info.Selections[sel] != nil {
			object = describeObject(sel.X)
		} else if pkg := w.Info.Uses[sel.Sel].Pkg(); pkg != nil && pkg.Path() == module+"given/machine" {
			text = strings.Replace(text, describe(sel.X)+".", "", 1)
		}
	}
	return w.number(call.Pos(), site{text: text, object: object, role: w.roles[call]})
}

var funcLiteral = strings.NewReplacer("(func() literal)", "func() {…}")

// describe returns e on one line, without the bodies of literals.
func describe(e ast.Expr) string { return funcLiteral.Replace(types.ExprString(ast.Unparen(e))) }

func describeObject(e ast.Expr) string { return strings.TrimPrefix(describe(e), "&") }
