package toolchain

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing/fstest"

	"github.com/synclab-kit/synclab/internal/result"
)

// What follows is for building a user's own module, whose import paths and files are trusted.

// List runs go list in the user's module, with the user's settings. It changes no file there.
func List(ctx context.Context, dir string, args ...string) ([]byte, error) {
	in, err := inspect(ctx, false)
	if err != nil {
		return nil, err
	}
	// Nothing is compiled, so files that use cgo can be listed without a C compiler.
	in.env = append(os.Environ(), "GOTOOLCHAIN=local", "CGO_ENABLED=1")
	flags, err := in.settings(ctx, []string{"GOFLAGS"})
	if err != nil {
		return nil, err
	}
	if strings.Contains(flags["GOFLAGS"], "-mod=mod") {
		args = append([]string{"-mod=readonly"}, args...)
	}
	return in.run(ctx, dir, append([]string{"list"}, args...)...)
}

// ID changes whenever what t has compiled may no longer fit.
func (t *Toolchain) ID() string { return filepath.Base(t.indexFile) }

// Require builds packages of the standard library, its internal ones too.
func (t *Toolchain) Require(ctx context.Context, paths []string) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	missing := slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return t.archives[path] != "" || path == "unsafe" })
	if len(missing) == 0 {
		return nil
	}
	return t.list(ctx, missing)
}

// Embedded is what a package's go:embed lines name, in the form that the compiler reads.
type Embedded struct {
	Patterns map[string][]string
	Files    map[string]string
}

// CompileAll is Compile with embedded files, and with every error instead of the first ten.
func (t *Toolchain) CompileAll(ctx context.Context, dir, path string, files []result.Source, embedded Embedded, deps ...Archive) (Archive, error) {
	data, err := json.Marshal(embedded)
	if err != nil {
		return Archive{}, err
	}
	flags, config := []string{"-e"}, filepath.Join(dir, "embedcfg")
	if len(embedded.Patterns) > 0 {
		flags = append(flags, "-embedcfg", config)
		if err := os.WriteFile(config, data, 0o600); err != nil {
			return Archive{}, fmt.Errorf("compiling %s: %w", path, err)
		}
	}
	return t.compile(ctx, dir, path, files, flags, deps)
}

// KitIn uses the kit that a module requires, whose sources are in dir. If that is under vendor, it has no go.mod.
func KitIn(dir string) (Kit, error) {
	if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
		return KitAt(dir)
	}
	files := fstest.MapFS{"go.mod": {Data: []byte("module " + Module + "\n\ngo " + Language[len("go"):] + "\n")}}
	err := walk(os.DirFS(dir), linked, func(name string, data []byte) error {
		files[name] = &fstest.MapFile{Data: data}
		return nil
	})
	if err != nil {
		return Kit{}, err
	}
	return Extract(files)
}
