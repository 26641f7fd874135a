package program

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const kit = "github.com/synclab-kit/synclab"

// engine lists the kit's packages that the scheduler is made of or has stand-ins for.
// They are never rewritten, even when the kit is the main module.
var engine = []string{"control", "fault", "given", "spec", "stress"}

// The folders of the two packages that exist only in the overlay, under the target's.
const (
	externalFolder = "synclab_external"
	mainFolder     = "synclab_main"
)

// listed is a package as go list describes it.
type listed struct {
	ImportPath, Dir, Export, ForTest string
	DepOnly                          bool
	Module                           *struct {
		Main      bool
		GoVersion string
	}
	GoFiles, CgoFiles, EmbedFiles, TestGoFiles, XTestGoFiles []string

	// sources has the paths of the files to rewrite.
	sources []string
}

// module is the package under test, and everything that its tests import.
type module struct {
	packages map[string]*listed
	// target has the tests that are inside the package, and external those of its
	// package NAME_test.
	target, external *listed
	// edited has the text of the files that are not to be read from the disk.
	edited map[string]string
}

func listModule(ctx context.Context) (*module, error) {
	out, err := goCommand(ctx, "list", "-deps", "-test", "-export",
		"-json=ImportPath,Dir,Export,ForTest,DepOnly,Module,GoFiles,CgoFiles,EmbedFiles,TestGoFiles,XTestGoFiles", ".")
	if err != nil {
		return nil, err
	}
	m := &module{packages: map[string]*listed{}, edited: map[string]string{}}
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		p := &listed{}
		if err := decoder.Decode(p); err != nil {
			return nil, err
		}
		// A package that is compiled again for the test is listed as "path [target.test]".
		p.ImportPath, _, _ = strings.Cut(p.ImportPath, " ")
		if p.ForTest == "" || m.packages[p.ImportPath] == nil {
			p.sources = paths(p.Dir, p.GoFiles, p.CgoFiles)
			m.packages[p.ImportPath] = p
		}
		if p.ForTest == "" && !p.DepOnly && len(p.TestGoFiles)+len(p.XTestGoFiles) > 0 {
			m.target = p
		}
	}
	t := m.target
	if t == nil || t.Module == nil {
		return nil, errors.New("a scenario runs from go test, in a package of a module; " + startDir + " holds no such tests")
	}
	m.external = &listed{
		ImportPath: t.ImportPath + "/" + externalFolder, Dir: filepath.Join(t.Dir, externalFolder),
		Module: t.Module, sources: paths(t.Dir, t.XTestGoFiles),
	}
	m.packages[m.external.ImportPath] = m.external
	if m.rewrites(t) {
		t.sources = append(t.sources, paths(t.Dir, t.TestGoFiles)...)
	}
	return m, nil
}

func paths(dir string, lists ...[]string) []string {
	names := slices.Concat(lists...)
	for i, name := range names {
		names[i] = filepath.Join(dir, name)
	}
	return names
}

// rewrites reports whether p is the user's own.
func (m *module) rewrites(p *listed) bool {
	rest, ofKit := strings.CutPrefix(p.ImportPath, kit+"/")
	top, _, _ := strings.Cut(rest, "/")
	return p == m.external || p.Module != nil && p.Module.Main && (!ofKit || !slices.Contains(engine, top))
}

func (m *module) read(path string) (string, error) {
	if text, ok := m.edited[path]; ok {
		return text, nil
	}
	data, err := os.ReadFile(path)
	return string(data), err
}
