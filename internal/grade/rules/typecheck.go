package rules

import (
	"errors"
	"fmt"
	"go/types"
	"strings"

	"github.com/synclab-kit/synclab/fault"
	"github.com/synclab-kit/synclab/internal/result"
)

// typeCheck fills in Types and Info.
func (p *Package) typeCheck(importer types.Importer) ([]result.Problem, error) {
	imports, err := p.resolveImports(importer)
	if err != nil {
		return nil, err
	}
	info := fault.NewInfo()
	var problems []result.Problem
	config := types.Config{
		Importer:  imports,
		GoVersion: "go1.26",
		Sizes:     types.SizesFor("gc", "amd64"),
		Error: func(err error) {
			// An indented message only continues the one before it.
			if e, ok := errors.AsType[types.Error](err); ok && !strings.HasPrefix(e.Msg, "\t") {
				problems = append(problems, p.problem(result.Build, e.Pos, "%s", oneLine(e.Msg)))
			}
		},
	}
	p.Info = info
	p.Types, _ = config.Check("submission", p.Fset, p.Files, info) // config.Error has seen every error
	return problems, nil
}

// resolved is an importer that has done its work, so that a failure of its own
// cannot pass for a mistake in the code.
type resolved map[string]*types.Package

func (r resolved) Import(path string) (*types.Package, error) { return r[path], nil }

// resolveImports runs after the safety rules, so a failure is not the student's.
func (p *Package) resolveImports(importer types.Importer) (resolved, error) {
	imports := resolved{}
	for _, f := range p.Files {
		for _, spec := range f.Imports {
			path := importPath(spec)
			pkg, err := importer.Import(path)
			if err != nil {
				return nil, fmt.Errorf("loading the allowed package %q: %w", path, err)
			}
			imports[path] = pkg
		}
	}
	return imports, nil
}

func oneLine(message string) string {
	return strings.ReplaceAll(strings.ReplaceAll(message, "\t", ""), "\n", "; ")
}
