package explore

import (
	"context"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/synclab-kit/synclab/fault"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/grade/wire"
	"github.com/synclab-kit/synclab/internal/result"
)

// Target is a package that has tests.
type Target struct {
	Path, Dir string

	// roots are the package with the tests inside it, and its package NAME_test, if there are such.
	roots   []*node
	godebug string
}

func (m *Module) newTarget(n, main *node) *Target {
	t := &Target{Path: n.path, Dir: n.Dir, godebug: main.DefaultGODEBUG}
	for _, path := range []string{n.path, n.path + "_test"} {
		if root := m.packages[path+" ["+main.path+"]"]; root != nil {
			root.EmbedPatterns = slices.Concat(n.EmbedPatterns, n.TestEmbedPatterns, n.XTestEmbedPatterns)
			slices.Sort(root.EmbedPatterns)
			root.EmbedPatterns = slices.Compact(root.EmbedPatterns)
			t.roots = append(t.roots, root)
		}
	}
	return t
}

// Test is a function to run.
type Test struct {
	Name string
	// Package is the import path of the package that declares it, which may end in _test.
	Package string
	// Scenario says that it is a variable that holds a scenario of package control.
	Scenario bool
}

// initName is the test that only initialises the packages. It is reported only if they race.
const initName = "init"

// Select lists the top-level tests that match, in the order of go test, or the one that a replay
// token is for. It returns TestMain apart, if there is one.
func (t *Target) Select(pattern *regexp.Regexp, token string) (tests []Test, main *Test, err error) {
	tests, main, err = t.tests()
	tests = slices.DeleteFunc(tests, func(test Test) bool { return !pattern.MatchString(test.Name) })
	if len(tests) > 0 {
		tests = slices.Insert(tests, 0, Test{Name: initName})
	}
	return slices.DeleteFunc(tests, func(test Test) bool {
		return token != "" && !strings.HasPrefix(token, wire.Mark(t.Path, test.Name))
	}), main, err
}

func (t *Target) tests() (tests []Test, main *Test, err error) {
	for _, n := range t.roots {
		s, err := n.read()
		if err != nil {
			return nil, nil, err
		}
		for i, path := range s.paths {
			if !strings.HasSuffix(path, "_test.go") {
				continue
			}
			file, err := parser.ParseFile(token.NewFileSet(), path, s.texts[i], parser.SkipObjectResolution)
			if err != nil {
				return nil, nil, err
			}
			for _, decl := range file.Decls {
				switch f, _ := decl.(*ast.FuncDecl); {
				case isTest(f, "T"):
					tests = append(tests, Test{Name: f.Name.Name, Package: n.path})
				case isTest(f, "M") && f.Name.Name == "TestMain":
					main = &Test{Name: f.Name.Name, Package: n.path}
				}
			}
		}
	}
	return tests, main, nil
}

// isTest reports whether f is named as a test, and takes a pointer to that type of package testing.
func isTest(f *ast.FuncDecl, parameter string) bool {
	if f == nil || f.Recv != nil || f.Type.TypeParams != nil || f.Type.Results.NumFields() > 0 || f.Type.Params.NumFields() != 1 {
		return false
	}
	rest, named := strings.CutPrefix(f.Name.Name, "Test")
	first, _ := utf8.DecodeRuneInString(rest)
	takes := types.ExprString(f.Type.Params.List[0].Type)
	return named && !unicode.IsLower(first) && (takes == "*"+parameter || takes[0] == '*' && strings.HasSuffix(takes, "."+parameter))
}

// Sources returns the package's files and its tests.
func (t *Target) Sources() (files []result.Source) {
	for _, n := range closure(t.roots...) {
		if s, err := n.read(); err == nil && n.Dir == t.Dir {
			for i, path := range s.paths {
				files = append(files, result.Source{Name: filepath.Base(path), Text: s.texts[i]})
			}
		}
	}
	return files
}

// Check type-checks the packages that hold t's tests, each apart from the other.
func (e *Explorer) Check(ctx context.Context, t *Target) ([]*fault.Package, error) {
	if err := e.require(ctx, t.roots...); err != nil {
		return nil, err
	}
	return each(t.roots, func(n *node) (*fault.Package, error) { return e.check(ctx, n) })
}

// Edited returns t with other texts for some files, by path. Imports that are gone from them are
// neither built nor initialised.
func (t *Target) Edited(edits map[string]string) *Target {
	copies := map[*node]*node{}
	for _, n := range closure(t.roots...) {
		if copies[n] = n; n.ForTest == "" {
			continue
		}
		c := &node{listed: n.listed, path: n.path, edits: edits}
		for _, dep := range n.imports {
			if !slices.Contains(t.roots, n) || c.mentions(dep.path) {
				c.imports = append(c.imports, copies[dep])
			}
		}
		copies[n] = c
	}
	edited := *t
	edited.roots = nil
	for _, n := range t.roots {
		edited.roots = append(edited.roots, copies[n])
	}
	return &edited
}

// mentions reports whether a file of n imports path, or cannot be read.
func (n *node) mentions(path string) bool {
	s, err := (&node{listed: n.listed, path: n.path, edits: n.edits}).read()
	return err != nil || slices.ContainsFunc(s.texts, func(text string) bool {
		return slices.Contains(toolchain.Imports(result.Source{Text: text}), path)
	})
}
