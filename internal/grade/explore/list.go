package explore

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/grade/toolchain"
)

// listed is a package as go list describes it.
type listed struct {
	// ImportPath is "path [target.test]" for a package that is compiled again for a test.
	ImportPath                 string
	Name, Dir, ForTest         string
	Standard, DepOnly          bool
	Module                     *module
	Error                      *struct{ Pos, Err string }
	DefaultGODEBUG             string
	Imports, GoFiles, CgoFiles []string
	EmbedPatterns, EmbedFiles  []string
	TestEmbedPatterns          []string
	XTestEmbedPatterns         []string
	TestGoFiles, XTestGoFiles  []string
}

type module struct {
	GoVersion string
	Main      bool
}

const fields = "ImportPath,Name,Dir,ForTest,Standard,DepOnly,Module,Error,DefaultGODEBUG,Imports,GoFiles,CgoFiles," +
	"EmbedPatterns,EmbedFiles,TestEmbedPatterns,XTestEmbedPatterns,TestGoFiles,XTestGoFiles"

// withoutAssembly are the build tags by which libraries offer Go in place of their assembly.
var withoutAssembly = []string{"purego", "noasm"}

// Module is some packages that have tests, and all that those import.
type Module struct {
	Targets []*Target
	// KitDir holds the kit's sources, if the tests import control.
	KitDir string

	packages map[string]*node // by ImportPath
}

// Load lists the packages that the patterns name in the folder dir.
func Load(ctx context.Context, dir string, tags, patterns []string) (*Module, error) {
	args := []string{"-e", "-deps", "-test", "-json=" + fields, "-tags=" + strings.Join(slices.Concat(tags, withoutAssembly), ","), "--"}
	out, err := toolchain.List(ctx, dir, append(args, patterns...)...)
	if err != nil {
		return nil, err
	}
	m := &Module{packages: map[string]*node{}}
	var named []*node
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		n := &node{}
		if err := decoder.Decode(&n.listed); err != nil {
			return nil, err
		}
		n.path, _, _ = strings.Cut(n.ImportPath, " ")
		if m.packages[n.ImportPath] = n; !n.DepOnly && n.ForTest == "" {
			named = append(named, n)
		}
	}
	if len(named) == 0 {
		return nil, fmt.Errorf("no package matches %s", strings.Join(patterns, " "))
	}
	for _, n := range m.packages {
		n.connect(m.packages)
	}
	if control := m.packages[toolchain.Module+"/control"]; control != nil {
		m.KitDir = strings.TrimSuffix(control.Dir, "control")
	}
	slices.SortFunc(named, func(a, b *node) int { return strings.Compare(a.path, b.path) })
	for _, n := range named {
		switch main := m.packages[n.path+".test"]; {
		case main != nil && n.Standard:
			return nil, fmt.Errorf("%s is part of Go, and only a module's packages can be explored", n.path)
		case main != nil:
			m.Targets = append(m.Targets, m.newTarget(n, main))
		case n.Error != nil && !strings.HasSuffix(n.path, ".test"):
			return nil, n.listError()
		}
	}
	return m, nil
}

func (l *listed) listError() error {
	return errors.New(strings.TrimPrefix(l.Error.Pos+": ", ": ") + l.Error.Err)
}
