package main

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"strconv"

	"golang.org/x/tools/go/ast/astutil"
)

// source is a file being edited in place, so that every line keeps its number.
type source struct {
	fset *token.FileSet
	text []byte
}

func (s *source) parse() (*ast.File, error) {
	s.fset = token.NewFileSet()
	return parser.ParseFile(s.fset, "kernel.go", s.text, 0)
}

// replace overwrites n with text, which must be no longer, and blanks the rest of it.
func (s *source) replace(n ast.Node, text string) {
	span := s.text[s.fset.Position(n.Pos()).Offset:s.fset.Position(n.End()).Offset]
	for i := copy(span, text); i < len(span); i++ {
		if span[i] != '\n' {
			span[i] = ' '
		}
	}
}

// strip takes a kernel out of its test wrapper, and returns the name of its entry
// point. The registration and the profiler go, and a loop at the top of the entry
// point, which repeats the kernel to make the bug likely, runs once.
func strip(text []byte) (stripped, entry string, err error) {
	s := source{text: text}
	file, err := s.parse()
	if err != nil {
		return "", "", err
	}
	functions := map[string]*ast.FuncDecl{}
	for _, decl := range file.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok && f.Recv == nil {
			functions[f.Name.Name] = f
			if name := registered(f); name != "" {
				entry = name
				s.replace(f, "")
			}
		}
	}
	if functions[entry] == nil {
		return "", "", errors.New("no init function registers a kernel")
	}
	for _, stmt := range functions[entry].Body.List {
		if mentions(stmt, "prof") {
			s.replace(stmt, "")
		} else if loop, ok := stmt.(*ast.ForStmt); ok {
			s.runOnce(loop)
		}
	}

	if file, err = s.parse(); err != nil {
		return "", "", err
	}
	for _, spec := range file.Imports {
		if path, _ := strconv.Unquote(spec.Path.Value); !astutil.UsesImport(file, path) {
			s.replace(spec, "")
		}
	}
	return string(s.text), entry, nil
}

// registered returns F if f is func init() { register("...", F) }.
func registered(f *ast.FuncDecl) (name string) {
	if f.Name.Name != "init" {
		return ""
	}
	for n := range ast.Preorder(f) {
		if call, ok := n.(*ast.CallExpr); ok && mentions(call.Fun, "register") && len(call.Args) == 2 {
			if id, ok := call.Args[1].(*ast.Ident); ok {
				return id.Name
			}
		}
	}
	return ""
}

// runOnce turns i < 100, or i <= 100, into i<1.
func (s *source) runOnce(loop *ast.ForStmt) {
	cond, ok := loop.Cond.(*ast.BinaryExpr)
	if !ok {
		return
	}
	counter, isName := cond.X.(*ast.Ident)
	if _, isCount := cond.Y.(*ast.BasicLit); isName && isCount {
		s.replace(cond, counter.Name+"<1")
	}
}

func mentions(root ast.Node, name string) bool {
	for n := range ast.Preorder(root) {
		if id, ok := n.(*ast.Ident); ok && id.Name == name {
			return true
		}
	}
	return false
}
