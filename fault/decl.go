package fault

import (
	"go/ast"
	"go/token"
	"strings"
)

func (w *rewriter) declaration(d ast.Decl, used importUse) string {
	if f, ok := d.(*ast.FuncDecl); ok {
		return w.funcDecl(f)
	}
	switch d := d.(*ast.GenDecl); d.Tok {
	case token.IMPORT:
		return w.splice(d, func(n ast.Node) string { return w.importSpec(n.(*ast.ImportSpec), used) })
	case token.VAR:
		var out []string
		for _, spec := range d.Specs {
			if lines := w.embeds(d, spec.(*ast.ValueSpec)); lines != "" {
				out = append(out, lines+"\nvar "+w.quiet(spec))
				continue
			}
			out = append(out, w.variables(spec.(*ast.ValueSpec))...)
		}
		if len(out) > 0 {
			return strings.Join(out, "\n")
		}
	}
	return w.quiet(d)
}

func (w *rewriter) funcDecl(d *ast.FuncDecl) string {
	stub := w.answer(d)
	if stub == "" {
		stub = w.stub(d)
	}
	if d.Body == nil && stub == "" {
		w.refuse(d.Pos(), "func %s has no body, and the scheduler can only control Go code", d.Name.Name)
		return ""
	}
	header, name := "func ", d.Name.Name
	if d.Recv != nil {
		header += w.quiet(d.Recv) + " "
	} else if name == "init" {
		name = w.fresh("init")
		w.setup.inits = append(w.setup.inits, name)
	}
	header += name
	for _, list := range []*ast.FieldList{d.Type.TypeParams, d.Type.Params, d.Type.Results} {
		if list != nil {
			header += " " + w.quiet(list)
		}
	}
	if stub != "" {
		return header + " " + stub
	}
	return header + " " + w.functionBody(d.Recv, d.Type, d.Body)
}

// variables declares package variables with no value, and a function for each
// initializer.
func (w *rewriter) variables(spec *ast.ValueSpec) (declarations []string) {
	targets := make([]ast.Expr, len(spec.Names))
	for i, name := range spec.Names {
		targets[i] = name
		if isBlank(name) && spec.Type == nil {
			continue
		}
		declarations = append(declarations, "var "+name.Name+" "+w.variableType(spec, i))
		if !isBlank(name) {
			w.setup.variables = append(w.setup.variables, name.Name)
		}
	}
	for i, value := range spec.Values {
		lhs := targets
		if len(spec.Values) == len(targets) {
			lhs = targets[i : i+1]
		}
		name := w.fresh("initializer")
		w.setup.addInitializer(value, name)
		if stub := w.stub(value); stub != "" {
			declarations = append(declarations, "func "+name+"() "+stub)
			continue
		}
		declarations = append(declarations, "func "+name+"() "+w.within(value.Pos(), func() string {
			if len(lhs) == 1 && isBlank(lhs[0]) && spec.Type != nil {
				return "var _ " + w.quiet(spec.Type) + " = " + w.expr(value)
			}
			return w.assignment(lhs, token.ASSIGN, []ast.Expr{value})
		}))
	}
	return declarations
}

// variableType returns what follows the i-th name in its new declaration.
func (w *rewriter) variableType(spec *ast.ValueSpec, i int) string {
	if spec.Type != nil {
		return w.quiet(spec.Type)
	}
	name := spec.Names[i]
	if text, ok := w.typeName(w.typeOf(name), name.Pos()); ok {
		return text
	}
	// Copying a variable of another package runs no code of the student's.
	if i < len(spec.Values) {
		if sel, ok := spec.Values[i].(*ast.SelectorExpr); ok && w.isQualified(sel) {
			return "= " + w.quiet(sel)
		}
	}
	if w.open != nil {
		return "= " + w.line(name.Pos()) + "the_type_of_" + name.Name + "_has_no_name"
	}
	w.refuse(name.Pos(), "the type of %s, %s, cannot be written in this package, so the variable cannot be set afresh for each schedule; declare it with an interface type, or inside a function",
		name.Name, w.typeOf(name))
	return ""
}
