package intake

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/scanner"
	"go/token"
	"io"
	"path"
	"regexp"
	"strings"
)

// A goFile is a source file with what the choice of the answer needs to know.
type goFile struct {
	path, text string
	order      int64
	// nesting counts the archives around it.
	nesting int

	stem string
	// pkg is empty if the file has no package clause.
	pkg    string
	broken bool
	// native is whether Go would build the file for linux/amd64.
	native bool
	// declares has the package-level names, and methods as Type.Name.
	declares map[string]bool
	// written has the methods that do more than a starter's.
	written map[string]bool
}

func (f *goFile) dir() string { return path.Dir(f.path) }

func (f *goFile) hasNew() bool { return f.declares["New"] }

// These read a file that the parser gave up on.
var (
	newLine     = regexp.MustCompile(`(?m)^\s*(func|var)\s+New\b`)
	packageLine = regexp.MustCompile(`(?m)^\s*package\s+(\w+)`)
)

func newGoFile(name, text string, order int64) *goFile {
	f := &goFile{path: name, text: text, order: order, declares: map[string]bool{}, written: map[string]bool{}}
	f.stem, _ = goStem(path.Base(name))
	f.native = isNative(f.stem, text)
	syntax, err := parser.ParseFile(token.NewFileSet(), name, text, parser.SkipObjectResolution)
	f.pkg, f.broken = syntax.Name.Name, err != nil
	for _, decl := range syntax.Decls {
		f.record(decl)
	}
	if f.broken && newLine.MatchString(text) {
		f.declares["New"] = true
	}
	if f.pkg == "" {
		if match := packageLine.FindStringSubmatch(text); match != nil {
			f.pkg = match[1]
		}
	}
	// Several files may each declare these.
	for _, name := range []string{"_", "init", "main"} {
		delete(f.declares, name)
	}
	return f
}

func isNative(stem, text string) bool {
	context := build.Context{
		GOOS: "linux", GOARCH: "amd64", Compiler: "gc", ReleaseTags: build.Default.ReleaseTags,
		OpenFile: func(string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil },
	}
	match, err := context.MatchFile(".", stem+".go")
	return match || err != nil
}

func (f *goFile) record(decl ast.Decl) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if decl.Recv.NumFields() == 0 {
			f.declares[decl.Name.Name] = true
			return
		}
		for n := range ast.Preorder(decl.Recv.List[0].Type) {
			if receiver, ok := n.(*ast.Ident); ok {
				f.declares[receiver.Name+"."+decl.Name.Name] = true
				break
			}
		}
		if decl.Body != nil && doesWork(decl.Body) {
			f.written[decl.Name.Name] = true
		}
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				f.declares[spec.Name.Name] = true
			case *ast.ValueSpec:
				for _, name := range spec.Names {
					f.declares[name.Name] = true
				}
			}
		}
	}
}

// doesWork is false for a body that is empty, panics or returns a constant.
func doesWork(body *ast.BlockStmt) bool {
	for n := range ast.Preorder(body) {
		if id, ok := n.(*ast.Ident); ok {
			switch id.Name {
			case "panic", "nil", "true", "false":
			default:
				return true
			}
		}
	}
	return false
}

// addMentions adds every identifier in the file to names.
func (f *goFile) addMentions(names map[string]bool) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(f.text)), []byte(f.text), nil, 0)
	for _, kind, name := s.Scan(); kind != token.EOF; _, kind, name = s.Scan() {
		if kind == token.IDENT {
			names[name] = true
		}
	}
}

// serves reports whether the file declares one of names, or a method of one.
func (f *goFile) serves(names map[string]bool) bool {
	for declared := range f.declares {
		if name, _, _ := strings.Cut(declared, "."); names[name] {
			return true
		}
	}
	return false
}
