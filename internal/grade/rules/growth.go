package rules

import (
	"go/ast"
	"go/token"
	"slices"

	"github.com/synclab-kit/synclab/internal/result"
)

// maxGrowth bounds a type or a string constant once it is written out in full.
const maxGrowth = 1 << 20

// A size is fixed + scale*n, where n is the size of the largest type argument.
type size struct{ fixed, scale float64 }

func (s size) plus(t size) size { return size{s.fixed + t.fixed, s.scale + t.scale}.capped() }

func (s size) capped() size { return size{min(s.fixed, 2*maxGrowth), min(s.scale, 2*maxGrowth)} }

// growth estimates sizes from syntax, by name and without scopes.
type growth struct {
	types  map[string][]*ast.TypeSpec
	consts map[string][]ast.Expr
	known  map[sizeKey]size
}

type sizeKey struct {
	name              string
	indirect, isConst bool
}

// checkGrowth refuses the few lines that double a type or a constant again and
// again. The type checker takes exponential time and memory on them, and cannot
// be stopped once it has begun. Doubling through type inference does not show in
// syntax; a cap on the process has to end that.
func (p *Package) checkGrowth() []result.Problem {
	g := growth{map[string][]*ast.TypeSpec{}, map[string][]ast.Expr{}, map[sizeKey]size{}}
	var nodes []ast.Node
	for _, f := range p.Files {
		nodes = slices.AppendSeq(nodes, ast.Preorder(f))
	}
	for _, n := range nodes {
		g.declare(n)
	}
	for _, n := range nodes {
		var s size
		switch n := n.(type) {
		case *ast.TypeSpec:
			s = g.ofName(n.Name.Name, false)
		case *ast.StructType, *ast.FuncType, *ast.IndexExpr, *ast.IndexListExpr:
			s = g.ofType(n.(ast.Expr), nil, false)
		case *ast.Ident:
			s.fixed = g.ofConst(n)
		}
		if max(s.fixed, s.scale) > maxGrowth {
			return []result.Problem{p.problem(result.Limit, n.Pos(),
				"a type or constant here expands to more than %d parts: simplify it", maxGrowth)}
		}
	}
	return nil
}

func (g growth) declare(n ast.Node) {
	switch n := n.(type) {
	case *ast.TypeSpec:
		g.types[n.Name.Name] = append(g.types[n.Name.Name], n)
	case *ast.GenDecl:
		if n.Tok != token.CONST {
			return
		}
		var values []ast.Expr // a constant without a value repeats the one above
		for _, spec := range n.Specs {
			spec := spec.(*ast.ValueSpec)
			if spec.Values != nil {
				values = spec.Values
			}
			for i, name := range spec.Names[:min(len(spec.Names), len(values))] {
				g.consts[name.Name] = append(g.consts[name.Name], values[i])
			}
		}
	}
}

// ofName sizes a declared type. Behind a pointer or its like, only an alias is
// written out.
func (g growth) ofName(name string, indirect bool) size {
	key := sizeKey{name: name, indirect: indirect}
	if s, ok := g.known[key]; ok {
		return s
	}
	s := size{1, 0}
	for _, spec := range g.types[name] {
		s.scale = max(s.scale, float64(spec.TypeParams.NumFields()))
	}
	for _, spec := range g.types[name] {
		g.known[key] = s // ends a cycle
		if !indirect || spec.Assign.IsValid() {
			body := g.ofType(spec.Type, spec.TypeParams, indirect)
			s = size{max(s.fixed, body.fixed), max(s.scale, body.scale)}
		}
	}
	g.known[key] = s
	return s
}

func (g growth) ofType(e ast.Expr, params *ast.FieldList, indirect bool) size {
	total := size{1, 0}
	add := func(e ast.Expr, indirect bool) { total = total.plus(g.ofType(e, params, indirect)) }
	addFields := func(list *ast.FieldList, indirect bool) {
		if list == nil {
			return
		}
		for _, field := range list.List {
			s, n := g.ofType(field.Type, params, indirect), float64(max(1, len(field.Names)))
			total = total.plus(size{n * s.fixed, n * s.scale})
		}
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		if declares(params, e.Name) {
			return size{0, 1}
		}
		return size{g.ofName(e.Name, indirect).fixed, 0}
	case *ast.IndexExpr:
		return g.ofInstance(e.X, []ast.Expr{e.Index}, params, indirect)
	case *ast.IndexListExpr:
		return g.ofInstance(e.X, e.Indices, params, indirect)
	case *ast.StructType:
		addFields(e.Fields, indirect)
	case *ast.InterfaceType:
		addFields(e.Methods, indirect)
	case *ast.FuncType:
		addFields(e.Params, true)
		addFields(e.Results, true)
	case *ast.ArrayType:
		add(e.Elt, indirect || e.Len == nil)
	case *ast.MapType:
		add(e.Key, true)
		add(e.Value, true)
	case *ast.StarExpr:
		add(e.X, true)
	case *ast.ChanType:
		add(e.Value, true)
	case *ast.Ellipsis:
		add(e.Elt, true)
	case *ast.BinaryExpr:
		add(e.X, indirect)
		add(e.Y, indirect)
	}
	return total
}

func (g growth) ofInstance(generic ast.Expr, args []ast.Expr, params *ast.FieldList, indirect bool) size {
	outer := size{1, float64(len(args))}
	if id, ok := ast.Unparen(generic).(*ast.Ident); ok && g.types[id.Name] != nil {
		outer = g.ofName(id.Name, indirect)
	}
	var largest size
	for _, arg := range args {
		s := g.ofType(arg, params, indirect)
		largest = size{max(largest.fixed, s.fixed), max(largest.scale, s.scale)}
	}
	return size{outer.fixed + outer.scale*largest.fixed, outer.scale * largest.scale}.capped()
}

func declares(params *ast.FieldList, name string) bool {
	return params != nil && slices.ContainsFunc(params.List, func(field *ast.Field) bool {
		return slices.ContainsFunc(field.Names, func(id *ast.Ident) bool { return id.Name == name })
	})
}

// ofConst bounds the length of a string constant; a number counts for nothing.
func (g growth) ofConst(e ast.Expr) float64 {
	total := 0.0
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		if e.Kind == token.STRING || e.Kind == token.CHAR {
			total = float64(len(e.Value))
		}
	case *ast.BinaryExpr:
		total = g.ofConst(e.X) + g.ofConst(e.Y)
	case *ast.CallExpr:
		total = 1
		for _, arg := range e.Args {
			total += g.ofConst(arg)
		}
	case *ast.Ident:
		key := sizeKey{name: e.Name, isConst: true}
		if _, ok := g.known[key]; !ok {
			g.known[key] = size{}
			for _, value := range g.consts[e.Name] {
				total = max(total, g.ofConst(value))
				g.known[key] = size{total, 0}.capped()
			}
		}
		return g.known[key].fixed
	}
	return total
}
