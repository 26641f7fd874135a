package toolchain

import (
	"context"
	"errors"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
)

var errNoPackage = errors.New("there is no such package")

// Importer imports the standard library, the kit, and the extra archives. It
// serves one goroutine.
func (t *Toolchain) Importer(ctx context.Context, fset *token.FileSet, extra ...Archive) types.Importer {
	return importer.ForCompiler(fset, "gc", func(path string) (io.ReadCloser, error) {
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
	})
}
