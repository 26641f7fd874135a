package scenario

import (
	"go/ast"
	"go/token"
	"go/types"
	"strconv"
)

// use finds the parts of test files that a scenario needs.
type use struct {
	files  []testFile
	needed map[ast.Node]bool
}

func newUse(files []testFile) *use {
	u := &use{files: files, needed: map[ast.Node]bool{}}
	// A method can be reached through an interface. mark sees to those of the tests' own types.
	for _, f := range files {
		for _, decl := range f.Decls {
			if owner := f.receiver(decl); owner != nil {
				if _, part := u.declaration(owner); part == nil {
					u.need(f, decl)
				}
			}
		}
	}
	// A go:embed line needs this import, and names nothing of it.
	for _, f := range files {
		u.needImport(f, func(spec *ast.ImportSpec) bool {
			return spec.Path.Value == `"embed"` && spec.Name != nil && spec.Name.Name == "_"
		})
	}
	return u
}

// parts splits a declaration into what can be left out alone.
func parts(decl ast.Decl) []ast.Node {
	group, ok := decl.(*ast.GenDecl)
	if !ok || !group.Lparen.IsValid() || group.Tok == token.CONST { // constants count their neighbours
		return []ast.Node{decl}
	}
	var list []ast.Node
	for _, spec := range group.Specs {
		list = append(list, spec)
	}
	return list
}

func (u *use) need(f testFile, part ast.Node) {
	if !u.needed[part] {
		u.needed[part] = true
		u.mark(f, part)
	}
}

// mark needs all that n uses.
func (u *use) mark(f testFile, n ast.Node) {
	qualified := map[*ast.Ident]bool{}
	for n := range ast.Preorder(n) {
		if selector, ok := n.(*ast.SelectorExpr); ok {
			qualified[selector.Sel] = true
		}
		id, _ := n.(*ast.Ident)
		object := f.info.Uses[id]
		if object == nil || object.Pkg() == nil {
			continue
		}
		if name, ok := object.(*types.PkgName); ok {
			u.needImport(f, func(spec *ast.ImportSpec) bool { return f.info.PkgNameOf(spec) == name })
			continue
		}
		if object.Parent() != object.Pkg().Scope() {
			continue
		}
		if !qualified[id] {
			u.needImport(f, func(spec *ast.ImportSpec) bool {
				return spec.Name != nil && spec.Name.Name == "." && spec.Path.Value == strconv.Quote(object.Pkg().Path())
			})
		}
		if home, part := u.declaration(object); part != nil {
			u.need(home, part)
			u.needMethods(object)
		}
	}
}

func (u *use) needImport(f testFile, matches func(*ast.ImportSpec) bool) {
	for _, spec := range f.Imports {
		if matches(spec) {
			u.needed[f.partAt(spec.Pos())] = true
		}
	}
}

func (u *use) needMethods(owner types.Object) {
	for _, f := range u.files {
		for _, decl := range f.Decls {
			if r := f.receiver(decl); r != nil && r.Name() == owner.Name() && f.pkg == owner.Pkg().Path() {
				u.need(f, decl)
			}
		}
	}
}

// declaration returns the part of a test file that declares an object, if one does.
func (u *use) declaration(object types.Object) (testFile, ast.Node) {
	// Each package is checked apart, so an object is known by its name.
	for _, f := range u.files {
		if f.pkg != object.Pkg().Path() {
			continue
		}
		if own := f.info.Scopes[f.File].Parent().Lookup(object.Name()); own != nil && f.partAt(own.Pos()) != nil {
			return f, f.partAt(own.Pos())
		}
	}
	return testFile{}, nil
}

func (f testFile) partAt(pos token.Pos) ast.Node {
	for _, decl := range f.Decls {
		for _, part := range parts(decl) {
			if within(part, pos) {
				return part
			}
		}
	}
	return nil
}

// receiver returns the type of which decl is a method, or nil.
func (f testFile) receiver(decl ast.Decl) types.Object {
	method, ok := decl.(*ast.FuncDecl)
	if !ok || method.Recv == nil {
		return nil
	}
	t := types.Unalias(f.info.TypeOf(method.Recv.List[0].Type))
	if pointer, ok := t.(*types.Pointer); ok {
		t = types.Unalias(pointer.Elem())
	}
	return t.(*types.Named).Obj()
}
