// Package kitcopy picks the part of the kit that leaves the instructor's hands:
// what grading one submission needs, and no answer.
package kitcopy

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/internal/grade/toolchain"
)

// Files maps slash-separated paths to their contents.
type Files map[string][]byte

// trees hold the packages that tests, students' code and generated code import.
// What those import in turn is found by reading them.
var trees = []string{"lab", "given", "spec", "stress", "fault", "internal/grade/harness"}

// answers are the top-level folders that must stay behind; "." embeds them all.
var answers = []string{".", "reference", "assignments"}

// Sources returns go.mod, go.sum and the needed packages of kit, without tests.
func Sources(kit fs.FS) (Files, error) {
	c := copier{kit: kit, files: Files{}, seen: map[string]bool{}}
	for _, name := range []string{"go.mod", "go.sum"} {
		if err := c.files.add(name, kit, name); err != nil {
			return nil, err
		}
	}
	for _, tree := range trees {
		err := fs.WalkDir(kit, tree, func(dir string, d fs.DirEntry, err error) error {
			switch {
			case err != nil || !d.IsDir():
				return err
			case d.Name() == "testdata", d.Name() == "internal":
				return fs.SkipDir // an internal package comes only if something imports it
			}
			return c.addPackage(dir)
		})
		if err != nil {
			return nil, fmt.Errorf("copying the kit: %w", err)
		}
	}
	return c.files, nil
}

func (f Files) add(name string, from fs.FS, source string) error {
	data, err := fs.ReadFile(from, source)
	f[name] = data
	return err
}

type copier struct {
	kit   fs.FS
	files Files
	seen  map[string]bool
}

func (c copier) addPackage(dir string) error {
	if c.seen[dir] {
		return nil
	}
	c.seen[dir] = true
	names, err := sourcesIn(c.kit, dir)
	if err != nil {
		return err
	}
	embedded, _ := fs.Glob(c.kit, dir+"/assets/*") // fails only on a malformed pattern
	for _, name := range append(names, embedded...) {
		if err := c.files.add(name, c.kit, name); err != nil {
			return err
		}
		if path.Ext(name) == ".go" {
			if err := c.addImports(name); err != nil {
				return err
			}
		}
	}
	return nil
}

// addImports ignores build constraints, so that a copy works on every platform.
func (c copier) addImports(name string) error {
	file, err := parser.ParseFile(token.NewFileSet(), name, c.files[name], parser.ImportsOnly)
	if err != nil {
		return err
	}
	for _, spec := range file.Imports {
		imported, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
		rest, ours := strings.CutPrefix(imported+"/", toolchain.Module+"/")
		if !ours {
			continue
		}
		dir := path.Clean(rest)
		if top, _, _ := strings.Cut(dir, "/"); slices.Contains(answers, top) {
			return fmt.Errorf("%s imports %s, which holds answers", name, imported)
		}
		if err := c.addPackage(dir); err != nil {
			return err
		}
	}
	return nil
}

// sourcesIn lists the files of the package in dir, leaving out its tests.
func sourcesIn(fsys fs.FS, dir string) ([]string, error) {
	entries, err := fs.ReadDir(fsys, dir)
	var names []string
	for _, e := range entries {
		if name := e.Name(); !e.IsDir() && !strings.HasSuffix(name, "_test.go") && !strings.HasPrefix(name, ".") {
			names = append(names, path.Join(dir, name))
		}
	}
	return names, err
}
