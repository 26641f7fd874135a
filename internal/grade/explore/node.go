package explore

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/synclab-kit/synclab/fault"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
)

// treatment is what becomes of a package.
type treatment int

const (
	rewritten treatment = iota
	kept                // linked as Go compiles it
	replaced            // by stand-ins, so only its types are needed
)

// rewrittenLibrary is the part of Go's library that synchronizes, and whose types the rest never uses.
var rewrittenLibrary = []string{"database/sql", "expvar", "log/slog", "log/slog/internal/buffer", "testing/quick", "testing/slogtest"}

// node is a package on its way to the linker. Each stage is done once, and only if it is needed.
type node struct {
	listed
	path    string
	imports []*node
	// edits has the text of the files that are not to be read from the disk.
	edits map[string]string

	sources memo[sources]
	checked memo[*fault.Package]
	types   memo[string]
	archive memo[toolchain.Archive]
}

type memo[T any] struct {
	once  sync.Once
	value T
	err   error
}

func (m *memo[T]) get(compute func() (T, error)) (T, error) {
	m.once.Do(func() { m.value, m.err = compute() })
	return m.value, m.err
}

func (n *node) treatment() treatment {
	rest, ofKit := strings.CutPrefix(n.path, toolchain.Module+"/")
	switch {
	case n.Standard && !slices.Contains(rewrittenLibrary, n.path):
		return kept
	case ofKit && slices.Contains([]string{"control", "given/machine", "given/threads", "lab"}, rest):
		return replaced
	}
	return rewritten
}

// own reports whether the package is the user's, or one that they have asked about.
func (n *node) own() bool { return !n.DepOnly || n.Module != nil && n.Module.Main }

// linkedAs keeps a rewritten package apart from the one of the same path that the scheduler may use.
func (n *node) linkedAs() string {
	if n.Standard || strings.HasPrefix(n.path, toolchain.Module) {
		return "rewritten/" + n.path
	}
	return n.path
}

func (n *node) connect(packages map[string]*node) {
	for _, path := range n.Imports {
		if dep := packages[path]; dep != nil && (n.treatment() == rewritten || n.treatment() == replaced && dep.treatment() == kept) {
			n.imports = append(n.imports, dep)
		}
	}
}

// closure lists the packages under roots, each after its imports.
func closure(roots ...*node) (list []*node) {
	seen := map[*node]bool{}
	var visit func(n *node)
	visit = func(n *node) {
		if !seen[n] {
			seen[n] = true
			for _, dep := range n.imports {
				visit(dep)
			}
			list = append(list, n)
		}
	}
	for _, n := range roots {
		visit(n)
	}
	return list
}

// sources is a package's Go files.
type sources struct {
	paths, texts []string
	// digest changes when they do, or the files that they embed, or those of an import.
	digest string
}

func (n *node) read() (sources, error) {
	return n.sources.get(func() (s sources, err error) {
		if n.Error != nil {
			return s, n.listError()
		}
		h := sha256.New()
		fmt.Fprintln(h, n.path, n.language(), n.own())
		if n.treatment() == kept {
			return sources{digest: n.path}, nil
		}
		for i, name := range slices.Concat(n.GoFiles, n.CgoFiles, n.EmbedFiles) {
			path := filepath.Join(n.Dir, name)
			text, edited := n.edits[path]
			if !edited {
				data, err := os.ReadFile(path)
				if err != nil {
					return s, err
				}
				text = string(data)
			}
			if fmt.Fprintf(h, "%q %d\n%s", path, len(text), text); i < len(n.GoFiles)+len(n.CgoFiles) {
				s.paths, s.texts = append(s.paths, path), append(s.texts, strings.ReplaceAll(text, "\r\n", "\n"))
			}
		}
		for _, dep := range n.imports {
			imported, err := dep.read()
			if err != nil {
				return s, err
			}
			fmt.Fprintln(h, imported.digest)
		}
		s.digest = fmt.Sprintf("%x", h.Sum(nil))
		return s, nil
	})
}
