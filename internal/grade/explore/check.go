package explore

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"go/types"
	"go/version"
	"runtime"
	"slices"

	"golang.org/x/tools/go/gcexportdata"

	"github.com/synclab-kit/synclab/fault"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
)

// language is the version of Go that a package is read as. The rewriter needs generics, and all
// versions before 1.22 mean the same.
func (n *node) language() string {
	switch {
	case n.Module == nil:
		return toolchain.Language
	case version.Compare("go"+n.Module.GoVersion, "go1.22") < 0:
		return "go1.21"
	}
	return version.Lang("go" + n.Module.GoVersion)
}

// check type-checks a package alone, against the cached types of its imports.
func (e *Explorer) check(ctx context.Context, n *node) (*fault.Package, error) {
	return n.checked.get(func() (*fault.Package, error) {
		s, err := n.read()
		if err != nil {
			return nil, err
		}
		located, err := each(n.imports, func(dep *node) (string, error) { return e.types(ctx, dep) })
		if err != nil {
			return nil, err
		}
		defer e.work()()
		p := &fault.Package{Fset: token.NewFileSet(), Text: s.texts, Info: fault.NewInfo()}
		for i, path := range s.paths {
			file, err := parser.ParseFile(p.Fset, path, s.texts[i], parser.ParseComments|parser.SkipObjectResolution)
			if err != nil {
				return nil, err
			}
			p.Files = append(p.Files, file)
		}
		var problems []error
		config := types.Config{
			GoVersion: n.language(), FakeImportC: true, Sizes: types.SizesFor("gc", runtime.GOARCH),
			IgnoreFuncBodies: n.treatment() == replaced,
			Error:            func(err error) { problems = append(problems, err) },
			Importer: toolchain.NewImporter(p.Fset, func(path string) (string, error) {
				if i := slices.IndexFunc(n.imports, func(dep *node) bool { return dep.path == path }); i >= 0 {
					return located[i], nil
				}
				return "", fmt.Errorf("go list does not know package %s", path)
			}),
		}
		p.Types, _ = config.Check(n.path, p.Fset, p.Files, p.Info) // config.Error has seen every error
		// Types are missing from C, and from the imports of what is replaced. Neither is ever run.
		if len(problems) > 0 && len(n.CgoFiles) == 0 && n.treatment() == rewritten {
			return nil, errors.Join(problems[:min(len(problems), 10)]...)
		}
		return p, nil
	})
}

// types returns the file that describes a package to its importers, as it is before rewriting.
func (e *Explorer) types(ctx context.Context, n *node) (string, error) {
	return n.types.get(func() (string, error) {
		if n.path == "unsafe" {
			return "", nil
		}
		if n.treatment() == kept {
			return e.tc.Locate(ctx, n.path)
		}
		return e.cached(n, "types", func() ([]byte, error) {
			p, err := e.check(ctx, n)
			if err != nil {
				return nil, err
			}
			var data bytes.Buffer
			err = gcexportdata.Write(&data, p.Fset, p.Types)
			return data.Bytes(), err
		})
	})
}
