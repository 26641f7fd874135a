package alike

import (
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path"
	"reflect"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// Shape is the same for code that differs only in names, comments, layout, the
// text of strings, and the order of its declarations. It is empty for code that does not parse.
func Shape(sources []result.Source) string {
	n := names{declared: map[string]bool{}, imported: map[string]bool{}}
	var decls []ast.Node
	for _, source := range sources {
		file, err := parser.ParseFile(token.NewFileSet(), "", source.Text, parser.SkipObjectResolution)
		if err != nil {
			return ""
		}
		decls = append(decls, n.collect(file)...)
	}
	if len(decls) == 0 {
		return ""
	}
	// Each is spelled alone to find an order, and then in that order, so that a
	// field has one number throughout.
	alone := map[ast.Node]string{}
	for _, d := range decls {
		alone[d] = n.spell(d, map[string]int{})
	}
	slices.SortStableFunc(decls, func(a, b ast.Node) int { return strings.Compare(alone[a], alone[b]) })
	hash, shared := sha256.New(), map[string]int{}
	for _, d := range decls {
		fmt.Fprintln(hash, n.spell(d, shared))
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:12])
}

// names knows which identifiers are the author's choice. Fields and methods start with a dot.
type names struct{ declared, imported map[string]bool }

func (n names) collect(file *ast.File) (decls []ast.Node) {
	for node := range ast.Preorder(file) {
		if s, ok := node.(*ast.StructType); ok {
			for _, field := range s.Fields.List {
				for _, name := range field.Names {
					n.declared["."+name.Name] = true
				}
			}
		}
	}
	for _, decl := range file.Decls {
		switch d := decl.(type) {
		case *ast.FuncDecl:
			if d.Recv != nil {
				// An exported method's name is the assignment's, or one that sync has too.
				n.declared["."+d.Name.Name] = !d.Name.IsExported()
			} else if n.declared[d.Name.Name] = true; d.Name.Name == "main" {
				continue
			}
			decls = append(decls, d)
		case *ast.GenDecl:
			for _, spec := range d.Specs {
				if n.declare(spec) {
					decls = append(decls, spec)
				}
			}
		}
	}
	return decls
}

// declare reports whether spec is more than an import.
func (n names) declare(spec ast.Spec) bool {
	switch s := spec.(type) {
	case *ast.ImportSpec:
		n.imported[path.Base(strings.Trim(s.Path.Value, "\"`"))] = true
		return false
	case *ast.TypeSpec:
		n.declared[s.Name.Name] = true
	case *ast.ValueSpec:
		for _, name := range s.Names {
			n.declared[name.Name] = true
		}
	}
	return true
}

// spell writes a declaration's tree, with a number for each name that the author chose.
func (n names) spell(decl ast.Node, shared map[string]int) string {
	var b strings.Builder
	local, member := map[string]int{}, map[*ast.Ident]bool{}
	number := func(in map[string]int, name string) int {
		if in[name] == 0 {
			in[name] = len(in) + 1
		}
		return in[name]
	}
	ast.Inspect(decl, func(node ast.Node) bool {
		markMembers(node, member)
		id, isName := node.(*ast.Ident)
		switch {
		case !isName:
			b.WriteString(label(node))
		case member[id] && n.declared["."+id.Name]:
			fmt.Fprint(&b, "(.", number(shared, "."+id.Name))
		case !member[id] && n.declared[id.Name]:
			fmt.Fprint(&b, "(@", number(shared, id.Name))
		case member[id], n.imported[id.Name], types.Universe.Lookup(id.Name) != nil && !shadows(id.Name):
			b.WriteString("(" + id.Name)
		default:
			fmt.Fprint(&b, "($", number(local, id.Name))
		}
		return true
	})
	return b.String()
}

// shadows is true of the built-in names that are usual for variables too.
func shadows(name string) bool { return name == "cap" || name == "max" || name == "min" }

func markMembers(node ast.Node, member map[*ast.Ident]bool) {
	switch x := node.(type) {
	case *ast.SelectorExpr:
		member[x.Sel] = true
	case *ast.FuncDecl:
		member[x.Name] = x.Recv != nil
	case *ast.KeyValueExpr:
		if key, ok := x.Key.(*ast.Ident); ok {
			member[key] = true
		}
	case *ast.StructType:
		for _, field := range x.Fields.List {
			for _, name := range field.Names {
				member[name] = true
			}
		}
	}
}

func label(node ast.Node) string {
	detail := ""
	switch x := node.(type) {
	case nil:
		return ")"
	case *ast.BasicLit:
		if x.Kind != token.STRING {
			detail = x.Value
		}
	case *ast.BinaryExpr:
		detail = x.Op.String()
	case *ast.UnaryExpr:
		detail = x.Op.String()
	case *ast.AssignStmt:
		detail = x.Tok.String()
	case *ast.IncDecStmt:
		detail = x.Tok.String()
	case *ast.BranchStmt:
		detail = x.Tok.String()
	}
	return "(" + reflect.TypeOf(node).Elem().Name() + detail
}
