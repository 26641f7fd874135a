package rules

import (
	"go/ast"
	"go/token"
)

// A declaration is a piece of the package that stays or goes as a whole. A
// group of constants is one piece, because iota ties them together.
type declaration struct {
	file *ast.File
	node ast.Node
	doc  *ast.CommentGroup
	// names are the package-level names that it declares.
	names []string
	// A method has these instead.
	receiver, method string
}

func (p *Package) declarations() []*declaration {
	var all []*declaration
	for _, f := range p.Files {
		for _, decl := range f.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				d := &declaration{file: f, node: decl, doc: decl.Doc}
				if decl.Recv.NumFields() > 0 {
					d.receiver, d.method = baseName(decl.Recv.List[0].Type), decl.Name.Name
				} else {
					d.names = []string{decl.Name.Name}
				}
				all = append(all, d)
			case *ast.GenDecl:
				all = append(all, split(f, decl)...)
			}
		}
	}
	return all
}

func split(f *ast.File, decl *ast.GenDecl) []*declaration {
	if decl.Tok == token.IMPORT {
		return nil
	}
	whole := &declaration{file: f, node: decl, doc: decl.Doc}
	var parts []*declaration
	for _, spec := range decl.Specs {
		d := &declaration{file: f, node: spec}
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			d.doc, d.names = spec.Doc, []string{spec.Name.Name}
		case *ast.ValueSpec:
			d.doc = spec.Doc
			for _, name := range spec.Names {
				d.names = append(d.names, name.Name)
			}
		}
		whole.names = append(whole.names, d.names...)
		parts = append(parts, d)
	}
	if decl.Tok == token.CONST || !decl.Lparen.IsValid() {
		return []*declaration{whole}
	}
	return parts
}

// baseName is the T of *T, T[E] and their like.
func baseName(e ast.Expr) string {
	for n := range ast.Preorder(e) {
		if id, ok := n.(*ast.Ident); ok {
			return id.Name
		}
	}
	return ""
}

// mentions are the names that a declaration uses, as far as syntax can tell.
type mentions struct {
	// free names are not declared inside it.
	free map[string]bool
	// members follow a dot, or are methods of an interface.
	members map[string]bool
}

// mentions takes the names of the package's struct fields, to tell the key of a
// struct literal from a variable of the same name.
func (d *declaration) mentions(fields map[string]bool) mentions {
	m := mentions{map[string]bool{}, map[string]bool{}}
	skip := map[*ast.Ident]bool{}
	for n := range ast.Preorder(d.node) {
		switch n := n.(type) {
		case *ast.FuncDecl:
			skip[n.Name] = true
		case *ast.SelectorExpr:
			skip[n.Sel], m.members[n.Sel.Name] = true, true
		case *ast.InterfaceType:
			for _, field := range n.Methods.List {
				for _, name := range field.Names {
					m.members[name.Name] = true
				}
			}
		case *ast.CompositeLit:
			for _, key := range fieldKeys(n, fields) {
				skip[key] = true
			}
		case *ast.Ident:
			// Types would be exact, but a demo's imports may not be loaded.
			if local := n.Obj != nil && n.Obj != d.file.Scope.Lookup(n.Name); !local && !skip[n] && n.Name != "_" {
				m.free[n.Name] = true
			}
		}
	}
	return m
}

func fieldKeys(lit *ast.CompositeLit, fields map[string]bool) []*ast.Ident {
	switch lit.Type.(type) {
	case *ast.MapType, *ast.ArrayType:
		return nil
	}
	var keys []*ast.Ident
	for _, element := range lit.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			if key, ok := pair.Key.(*ast.Ident); ok && fields[key.Name] {
				keys = append(keys, key)
			}
		}
	}
	return keys
}

func (p *Package) fieldNames() map[string]bool {
	fields := map[string]bool{}
	for _, f := range p.Files {
		for n := range ast.Preorder(f) {
			if s, ok := n.(*ast.StructType); ok {
				for _, field := range s.Fields.List {
					for _, name := range field.Names {
						fields[name.Name] = true
					}
				}
			}
		}
	}
	return fields
}
