package main

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/grade/toolchain"
)

// lay makes dir a module of the suite's tests, and returns those that it has to leave out.
func (s suite) lay(ctx context.Context, tc *toolchain.Toolchain, goroot, dir string) (private []string, err error) {
	for _, name := range slices.Sorted(maps.Keys(s.packages)) {
		paths, _ := filepath.Glob(filepath.Join(goroot, "src", s.packages[name])) // the pattern is well formed
		if len(paths) == 0 {
			return nil, fmt.Errorf("this packaging of Go leaves out src/%s", s.packages[name])
		}
		files := map[string][]byte{}
		for _, path := range paths {
			if files[filepath.Base(path)], err = os.ReadFile(path); err != nil {
				return nil, err
			}
		}
		dropped, err := keepPublic(files, func(fset *token.FileSet) types.Importer { return publicImporter{tc.Importer(ctx, fset)} })
		if err = errors.Join(err, os.Mkdir(filepath.Join(dir, name), 0o700)); err != nil {
			return nil, err
		}
		for base, text := range files {
			if err := os.WriteFile(filepath.Join(dir, name, base), text, 0o600); err != nil {
				return nil, err
			}
		}
		private = append(private, dropped...)
	}
	return private, os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module gotests\n\ngo "+toolchain.Language[len("go"):]+"\n"), 0o600)
}

type publicImporter struct{ types.Importer }

func (p publicImporter) Import(path string) (*types.Package, error) {
	if strings.Contains(path, "internal/") {
		return nil, errors.New("it is private")
	}
	return p.Importer.Import(path)
}

// keepPublic drops the files that are inside their package, and then blanks whatever does not
// compile without them and without Go's internal packages. Lines stay where they are.
func keepPublic(files map[string][]byte, importer func(*token.FileSet) types.Importer) (droppedTests []string, err error) {
	for {
		fset := token.NewFileSet()
		var parsed []*ast.File
		for _, name := range slices.Sorted(maps.Keys(files)) {
			f, err := parser.ParseFile(fset, name, files[name], parser.SkipObjectResolution)
			if err != nil {
				return nil, err
			}
			if strings.HasSuffix(f.Name.Name, "_test") {
				parsed = append(parsed, f)
			} else {
				delete(files, name)
			}
		}
		var faults []token.Pos
		config := types.Config{Importer: importer(fset), Error: func(err error) {
			// An indented message only points to another place that the one before it is about.
			if e, ok := errors.AsType[types.Error](err); ok && !strings.HasPrefix(e.Msg, "\t") {
				faults = append(faults, e.Pos)
			}
		}}
		if _, err := config.Check("test", fset, parsed, nil); err == nil {
			return droppedTests, nil
		}
		blanked := false
		for _, f := range parsed {
			tokens := fset.File(f.Pos())
			for _, part := range parts(f) {
				if !slices.ContainsFunc(faults, func(pos token.Pos) bool { return part.Pos() <= pos && pos < part.End() }) {
					continue
				}
				blank(files[tokens.Name()][tokens.Offset(part.Pos()):tokens.Offset(part.End())])
				if d, ok := part.(*ast.FuncDecl); ok && strings.HasPrefix(d.Name.Name, "Test") {
					droppedTests = append(droppedTests, d.Name.Name)
				}
				blanked = true
			}
		}
		if !blanked {
			return nil, errors.New("the tests do not compile at " + fset.Position(faults[0]).String())
		}
	}
}

// parts lists what can be left out alone.
func parts(f *ast.File) (list []ast.Node) {
	for _, decl := range f.Decls {
		group, ok := decl.(*ast.GenDecl)
		if !ok || !group.Lparen.IsValid() {
			list = append(list, decl)
			continue
		}
		for _, spec := range group.Specs {
			list = append(list, spec)
		}
	}
	return list
}

func blank(text []byte) {
	for i, c := range text {
		if c != '\n' {
			text[i] = ' '
		}
	}
}
