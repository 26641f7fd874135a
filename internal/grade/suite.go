package grade

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade/front"
	"github.com/synclab-kit/synclab/internal/grade/rules"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
)

// Private is the folder of an assignment whose specs never reach a workspace.
// It is a Go package with a function Specs, which takes the suite's factory.
const Private = "private"

const (
	kitSuites   = "spec"
	harnessPath = toolchain.Module + "/internal/grade/harness"
)

// suite is an assignment's specs, ready to link.
type suite struct {
	public  front.Suite
	calls   []call
	methods []string
	own     []toolchain.Archive
	entry   string // the package whose Main the child calls
	digest  string // of the assignment's own Go code
}

// loadSuite finds the function that `suite: PACKAGE.Func` names. PACKAGE is the
// kit's spec, or a folder of the assignment, whose import path is ID/PACKAGE.
func loadSuite(ctx context.Context, tc *toolchain.Toolchain, dir string, a *assignment.Assignment) (*suite, error) {
	folder, function, _ := strings.Cut(a.Suite, ".")
	s := &suite{entry: harnessPath, public: front.Suite{Path: toolchain.Module + "/" + kitSuites, Func: function}}
	h := sha256.New()
	compile := func(folder string) (string, error) {
		files, err := goFiles(a.FS, folder)
		if err != nil {
			return "", err
		}
		fmt.Fprintf(h, "%q %q\n", folder, files)
		archive, err := tc.Compile(ctx, filepath.Join(dir, folder), a.ID+"/"+folder, files, s.own...)
		if err != nil {
			return "", fmt.Errorf("the assignment's package %s does not build: %w", folder, err)
		}
		s.own = append(s.own, archive)
		return archive.Path, nil
	}
	var err error
	if folder != kitSuites {
		if s.public.Path, err = compile(folder); err != nil {
			return nil, err
		}
		s.public.Own = s.own
	}
	functions := []front.Suite{s.public}
	if _, err := fs.Stat(a.FS, Private); err == nil && folder != Private {
		path, err := compile(Private)
		if err != nil {
			return nil, err
		}
		functions = append(functions, front.Suite{Path: path, Func: "Specs"})
	}
	s.digest = fmt.Sprintf("%x", h.Sum(nil))

	importer := tc.Importer(ctx, token.NewFileSet(), s.own...)
	for i, f := range functions {
		signature, err := f.Signature(importer)
		if err != nil {
			return nil, err
		}
		methods, err := rules.Methods(signature)
		if err != nil {
			return nil, fmt.Errorf("%s.%s: %w", path.Base(f.Path), f.Func, err)
		}
		if i == 0 {
			s.methods = methods
		}
		s.calls = append(s.calls, call{path: f.Path, function: f.Func, suite: signature})
	}
	return s, nil
}

// usesGinkgo reports whether the assignment's own specs import it. loadSuite reports those that cannot be read.
func usesGinkgo(a *assignment.Assignment) bool {
	own, _, _ := strings.Cut(a.Suite, ".")
	return slices.ContainsFunc([]string{own, Private}, func(folder string) bool {
		files, _ := goFiles(a.FS, folder)
		return slices.ContainsFunc(files, func(f result.Source) bool { return slices.Contains(toolchain.Imports(f), toolchain.Ginkgo) })
	})
}

func goFiles(fsys fs.FS, folder string) ([]result.Source, error) {
	entries, err := fs.ReadDir(fsys, folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var files []result.Source
	for _, e := range entries {
		name := e.Name()
		if path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || strings.HasPrefix(name, ".") {
			continue
		}
		text, err := fs.ReadFile(fsys, path.Join(folder, name))
		if err != nil {
			return nil, err
		}
		files = append(files, result.Source{Name: name, Text: string(text)})
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("the assignment has no Go files in %s/, where its specs should be", folder)
	}
	return files, nil
}

// link builds a child that holds the subjects, in their order.
func (s *suite) link(ctx context.Context, tc *toolchain.Toolchain, dir string, subjects []toolchain.Archive, rewritten bool) (string, error) {
	deps := slices.Concat(subjects, s.own)
	source := result.Source{Name: "main.go", Text: mainSource(s.entry, s.calls, subjects, rewritten)}
	main, err := tc.Compile(ctx, dir, "main", []result.Source{source}, deps...)
	if err != nil {
		return "", err
	}
	return tc.Link(ctx, main, deps...)
}
