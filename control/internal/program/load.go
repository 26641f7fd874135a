package program

import (
	"fmt"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"

	"github.com/synclab-kit/synclab/fault"
)

// loader type-checks the user's packages from source, and imports the others.
type loader struct {
	module   *module
	fset     *token.FileSet
	compiled types.Importer
	checked  map[string]*fault.Package
	order    []*listed // those checked, each after its imports
}

func newLoader(m *module) *loader {
	l := &loader{module: m, fset: token.NewFileSet(), checked: map[string]*fault.Package{}}
	l.compiled = importer.ForCompiler(l.fset, "gc", func(path string) (io.ReadCloser, error) {
		if p := m.packages[path]; p != nil {
			return os.Open(p.Export)
		}
		return nil, fmt.Errorf("go list does not know package %s", path)
	})
	return l
}

// Import makes a loader a types.Importer.
func (l *loader) Import(path string) (*types.Package, error) {
	p := l.module.packages[path]
	if p == nil || !l.module.rewrites(p) {
		return l.compiled.Import(path)
	}
	if l.checked[path] == nil {
		checked, err := l.check(p)
		if err != nil {
			return nil, err
		}
		l.checked[path], l.order = checked, append(l.order, p)
	}
	return l.checked[path].Types, nil
}

func (l *loader) check(p *listed) (*fault.Package, error) {
	checked := &fault.Package{Fset: l.fset, Info: fault.NewInfo()}
	for _, path := range p.sources {
		text, err := l.module.read(path)
		if err != nil {
			return nil, err
		}
		file, err := parser.ParseFile(l.fset, path, text, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		checked.Files, checked.Text = append(checked.Files, file), append(checked.Text, text)
	}
	config := types.Config{Importer: l, GoVersion: "go" + p.Module.GoVersion, FakeImportC: true}
	var err error
	checked.Types, err = config.Check(p.ImportPath, l.fset, checked.Files, checked.Info)
	return checked, err
}
