package toolchain

import (
	"context"
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"io"
	"os"
	"path/filepath"
	"runtime"

	"golang.org/x/tools/go/gcexportdata"
)

var errNoPackage = errors.New("there is no such package")

// otherGo is what to do about a Go that is too new.
var otherGo = "Put " + runtime.Version() + ", which built it, first on PATH (see https://go.dev/dl), or install a newer grader"

// Importer imports the standard library, the kit, and the extra archives. It
// serves one goroutine.
func (t *Toolchain) Importer(ctx context.Context, fset *token.FileSet, extra ...Archive) types.Importer {
	return NewImporter(fset, func(path string) (string, error) { return t.Locate(ctx, path) }, extra...)
}

// Locate returns the archive of a package of the standard library or the kit,
// which it builds if need be.
func (t *Toolchain) Locate(ctx context.Context, path string) (string, error) {
	archives, err := t.resolve(ctx, path)
	if err != nil {
		return "", err
	}
	if archives[path] == "" {
		return "", errNoPackage
	}
	if _, err := os.Stat(archives[path]); err == nil {
		return archives[path], nil
	}
	if _, err := t.restore(ctx, archives); err != nil {
		return "", err
	}
	return t.Archives()[path], nil
}

// Archives returns those that have been built, by import path. The caller must not change the map.
func (t *Toolchain) Archives() map[string]string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.archives
}

// NewImporter imports the extra archives, and those that locate finds. Unlike
// go/importer, it also reads those of a later Go than built this program.
func NewImporter(fset *token.FileSet, locate func(path string) (file string, err error), extra ...Archive) types.Importer {
	return importer{fset, locate, extra, map[string]*types.Package{"unsafe": types.Unsafe}}
}

type importer struct {
	fset     *token.FileSet
	locate   func(path string) (string, error)
	extra    []Archive
	packages map[string]*types.Package
}

func (im importer) Import(path string) (*types.Package, error) {
	if pkg := im.packages[path]; pkg != nil && pkg.Complete() {
		return pkg, nil
	}
	for _, a := range im.extra {
		if a.Path == path {
			return im.read(a)
		}
	}
	file, err := im.locate(path)
	if err != nil {
		return nil, err
	}
	return im.read(Archive{Path: path, File: file})
}

func (im importer) read(a Archive) (pkg *types.Package, err error) {
	f, err := os.Open(a.File)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	defer func() {
		if cause := recover(); cause != nil || err != nil {
			pkg, err = nil, fmt.Errorf("this grader cannot read package %s as the installed Go compiled it. %s. If Go is no newer, run go clean -cache", a.Path, otherGo)
		}
	}()
	if filepath.Ext(a.File) == ".types" { // bare export data, of a package that is compiled only once it is rewritten
		return gcexportdata.Read(f, im.fset, im.packages, a.Path)
	}
	data, err := gcexportdata.NewReader(f) //nolint:staticcheck // the compiler's own archives are what is linked
	if err != nil {
		return nil, err
	}
	return gcexportdata.Read(data, im.fset, im.packages, a.Path)
}

// isArchive tells what the linker needs from bare export data, which is all that
// `go list -export` is to give from Go 1.28 on.
func isArchive(file string) bool {
	const magic = "!<arch>\n"
	f, err := os.Open(file)
	if err != nil {
		return false
	}
	defer f.Close()
	start, _ := io.ReadAll(io.LimitReader(f, int64(len(magic))))
	return string(start) == magic
}
