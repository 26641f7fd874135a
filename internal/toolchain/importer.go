package toolchain

import (
	"context"
	"errors"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
)

var errNoPackage = errors.New("there is no such package")

// Importer reads the types of compiled packages. It serves one goroutine.
type Importer struct {
	gc  types.Importer
	err error
}

// Importer imports the standard library, the kit, and the extra archives.
func (t *Toolchain) Importer(ctx context.Context, fset *token.FileSet, extra ...Archive) *Importer {
	return &Importer{gc: importer.ForCompiler(fset, "gc", func(path string) (io.ReadCloser, error) {
		for _, a := range extra {
			if a.Path == path {
				return os.Open(a.File)
			}
		}
		archives, err := t.resolve(ctx, path)
		if err != nil {
			return nil, err
		}
		if archives[path] == "" {
			return nil, errNoPackage
		}
		if f, err := os.Open(archives[path]); err == nil {
			return f, nil
		}
		if _, err := t.restore(ctx, archives); err != nil {
			return nil, err
		}
		if archives, err = t.resolve(ctx); err != nil {
			return nil, err
		}
		return os.Open(archives[path])
	})}
}

// Import implements types.Importer.
func (i *Importer) Import(path string) (*types.Package, error) {
	pkg, err := i.gc.Import(path)
	if err != nil && !errors.Is(err, errNoPackage) && i.err == nil {
		i.err = fmt.Errorf("cannot read the types of %s: %w", path, err)
	}
	return pkg, err
}

// Err returns the first failure that was not the importing code's fault. A type
// checker would pass it off as an error in that code.
func (i *Importer) Err() error { return i.err }
