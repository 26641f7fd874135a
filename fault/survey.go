package fault

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"

	"github.com/synclab-kit/synclab/fault/outline"
)

// mostStatements of a package get into its outline.
const mostStatements = 5000

// survey builds the outline of a package.
type survey struct {
	*rewriter
	outline.Outline
}

// written returns the files that no tool has generated.
func (w *rewriter) written() []*ast.File {
	return slices.DeleteFunc(slices.Clone(w.Files), ast.IsGenerated)
}

func (w *rewriter) outline() *outline.Outline {
	s := &survey{rewriter: w, Outline: outline.Outline{Variables: map[outline.Name]outline.Variable{}}}
	for _, f := range w.written() {
		ast.Inspect(f, func(n ast.Node) bool {
			if id, ok := n.(*ast.Ident); ok {
				s.declare(id)
			}
			return true
		})
		for _, d := range f.Decls {
			if d, ok := d.(*ast.FuncDecl); ok && d.Body != nil {
				s.function(d)
			}
		}
	}
	return &s.Outline
}

func (s *survey) placeOf(pos token.Pos) outline.Place {
	p := s.Fset.PositionFor(pos, false)
	return outline.Place{File: filepath.Base(p.Filename), Line: p.Line}
}

func (s *survey) declare(id *ast.Ident) {
	v, _ := s.Info.Defs[id].(*types.Var)
	if v == nil || !v.IsField() && v.Kind() != types.PackageVar {
		return
	}
	declared := outline.Variable{Place: s.placeOf(id.Pos()), Global: !v.IsField(), Bits: narrowBits(v.Type())}
	if array, ok := v.Type().Underlying().(*types.Array); ok {
		declared.Length = array.Len()
	}
	s.Variables[nameOf(v)] = declared
}

func nameOf(v *types.Var) outline.Name {
	if v.IsField() {
		return outline.Name("." + v.Name())
	}
	return outline.Name(v.Name())
}

func narrowBits(t types.Type) int {
	if basic, ok := t.Underlying().(*types.Basic); ok {
		return map[types.BasicKind]int{types.Int8: 8, types.Uint8: 8, types.Int16: 16, types.Uint16: 16}[basic.Kind()]
	}
	return 0
}

func (s *survey) function(d *ast.FuncDecl) {
	f := outline.Function{Place: s.placeOf(d.Pos()), Name: d.Name.Name}
	if name := receiverName(d); name != nil && is[*types.Struct](s.coreOf(name)) {
		f.Copies, f.Loses = name.Name, s.changes(d.Body, s.Info.Defs[name])
	}
	s.Functions = append(s.Functions, f)
	s.list(d.Body.List, outline.Statement{Parent: -1, Function: len(s.Functions) - 1})
}

func receiverName(d *ast.FuncDecl) *ast.Ident {
	if d.Recv == nil || len(d.Recv.List) == 0 || len(d.Recv.List[0].Names) == 0 || isBlank(d.Recv.List[0].Names[0]) {
		return nil
	}
	return d.Recv.List[0].Names[0]
}

// changes reports whether a body assigns to a part of v, or calls a pointer method on one.
func (s *survey) changes(body *ast.BlockStmt, v types.Object) bool {
	inside := func(e ast.Expr) bool {
		root, _ := s.root(e)
		return root != nil && root == v
	}
	return contains(body, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.AssignStmt:
			return slices.ContainsFunc(n.Lhs, inside)
		case *ast.IncDecStmt:
			return inside(n.X)
		case *ast.UnaryExpr:
			return n.Op == token.AND && inside(n.X)
		case *ast.SelectorExpr:
			address, ok := s.receiver(n).(*ast.UnaryExpr)
			return ok && inside(address.X)
		}
		return false
	})
}

// list adds statements, which take their place in the tree from at.
func (s *survey) list(statements []ast.Stmt, at outline.Statement) {
	for _, stmt := range statements {
		if block, begins := s.blocks[stmt]; begins {
			at.Block = block
		}
		s.statement(stmt, at)
	}
}

func (s *survey) statement(stmt ast.Stmt, at outline.Statement) {
	if len(s.Statements) >= mostStatements {
		return
	}
	add := func(kind outline.Kind, header ...ast.Node) (inner outline.Statement) {
		own := at
		own.Place, own.Kind = s.placeOf(stmt.Pos()), kind
		return s.add(own, header...)
	}
	switch n := stmt.(type) {
	case *ast.BlockStmt:
		s.list(n.List, at)
	case *ast.LabeledStmt:
		s.statement(n.Stmt, at)
	case *ast.IfStmt:
		inner := add(outline.If, n.Init, n.Cond)
		s.list(n.Body.List, inner)
		if inner.Else = true; n.Else != nil {
			s.statement(n.Else, inner)
		}
	case *ast.ForStmt:
		s.list(n.Body.List, add(outline.Loop, n.Init, n.Cond, n.Post))
	case *ast.RangeStmt:
		s.list(n.Body.List, add(outline.Loop, n.X))
	case *ast.SwitchStmt:
		s.list(n.Body.List, add(outline.Simple, n.Init, n.Tag))
	case *ast.TypeSwitchStmt:
		s.list(n.Body.List, add(outline.Simple, n.Init, n.Assign))
	case *ast.SelectStmt:
		s.list(n.Body.List, add(outline.Simple))
	case *ast.CaseClause:
		var header []ast.Node
		for _, e := range n.List {
			header = append(header, e)
		}
		s.list(n.Body, add(outline.If, header...))
	case *ast.CommClause:
		s.list(n.Body, add(outline.If, n.Comm))
	case *ast.ReturnStmt:
		add(outline.Return, n)
	case *ast.GoStmt:
		add(outline.Go, n)
	case *ast.DeferStmt:
		add(outline.Defer, n)
	case *ast.EmptyStmt:
	default:
		add(outline.Simple, n)
	}
}

// add appends a statement with what its nodes mention, and returns the place of those inside it.
func (s *survey) add(own outline.Statement, nodes ...ast.Node) (inner outline.Statement) {
	inner = outline.Statement{Parent: len(s.Statements), Function: own.Function, Block: own.Block}
	s.Statements = append(s.Statements, own)
	for _, node := range nodes {
		if node != nil {
			ast.Inspect(node, func(n ast.Node) bool { return s.mention(&own, inner, n) })
		}
	}
	s.Statements[inner.Parent] = own
	return inner
}

func (s *survey) mention(own *outline.Statement, inner outline.Statement, n ast.Node) (descend bool) {
	note := func(list *[]outline.Name, name outline.Name) {
		if name != "" && !slices.Contains(*list, name) {
			*list = append(*list, name)
		}
	}
	if e, ok := n.(ast.Expr); ok && s.Info.Types[e].Value != nil {
		if v, exact := constant.Int64Val(constant.ToInt(s.Info.Types[e].Value)); exact && len(own.Numbers) < 8 {
			own.Numbers = append(own.Numbers, v)
		}
		return false
	}
	switch n := n.(type) {
	case *ast.FuncLit:
		s.list(n.Body.List, inner)
		return false
	case *ast.KeyValueExpr:
		if name := s.variable(n.Key); s.isFieldKey(n.Key) && len(s.Statements) < mostStatements {
			inner.Place, inner.Kind, inner.Sets = s.placeOf(n.Pos()), outline.Field, []outline.Name{name}
			s.add(inner, n.Value)
		}
	case *ast.Ident:
		if s.Info.Uses[n] != nil {
			note(&own.Uses, s.variable(n))
		}
	case *ast.AssignStmt:
		for _, lhs := range n.Lhs {
			note(&own.Sets, s.variable(lhs))
		}
	case *ast.ValueSpec:
		for _, name := range n.Names {
			note(&own.Sets, s.variable(name))
		}
	case *ast.IncDecStmt:
		note(&own.Sets, s.variable(n.X))
	case *ast.SendStmt:
		own.Calls = append(own.Calls, outline.Call{Name: "send", On: s.variable(n.Chan)})
	case *ast.CallExpr:
		s.noteCall(own, n)
	}
	return true
}

func (s *survey) isFieldKey(key ast.Expr) bool {
	id, _ := key.(*ast.Ident)
	v, _ := s.Info.Uses[id].(*types.Var)
	return v != nil && v.IsField()
}

func (s *survey) noteCall(own *outline.Statement, call *ast.CallExpr) {
	if s.isConversion(call) {
		if bits := narrowBits(s.typeOf(call)); bits > 0 && (own.Bits == 0 || bits < own.Bits) {
			own.Bits = bits
		}
		return
	}
	c := outline.Call{Name: s.builtinName(call)}
	if id := s.functionName(call.Fun); id != nil {
		c.Name, c.Own = id.Name, s.Info.Uses[id].Pkg() == s.Types
	}
	if sel, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr); ok && s.Info.Selections[sel] != nil {
		c.On = s.variable(sel.X)
	} else if len(call.Args) > 0 {
		c.On = s.variable(call.Args[0])
	}
	if c.Name != "" {
		own.Calls = append(own.Calls, c)
	}
}

// variable names the variable or field that e is, or is an element or the address of.
func (s *survey) variable(e ast.Expr) outline.Name {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		if v, ok := s.Info.ObjectOf(e).(*types.Var); ok && !isBlank(e) {
			return nameOf(v)
		}
	case *ast.SelectorExpr:
		return s.variable(e.Sel)
	case *ast.IndexExpr:
		return s.variable(e.X)
	case *ast.StarExpr:
		return s.variable(e.X)
	case *ast.UnaryExpr:
		return s.variable(e.X)
	}
	return ""
}
