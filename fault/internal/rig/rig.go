// Package rig type-checks, rewrites, builds and runs programs, for the tests of the
// rewriter and the stand-ins. Put many programs into one Module: linking is the cost.
package rig

import (
	"bytes"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/fault"
)

const kit = "github.com/synclab-kit/synclab"

// Root is the import path of a Module. It lies inside fault, so that its packages may
// import the internal ones.
const Root = kit + "/fault/rigged"

// exports caches the export data file of each import path.
var exports sync.Map

func lookup(path string) (io.ReadCloser, error) {
	if _, known := exports.Load(path); !known {
		out, err := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}", path).Output()
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(string(out)) {
			name, file, _ := strings.Cut(strings.TrimSpace(line), " ")
			exports.Store(name, file)
		}
	}
	file, _ := exports.Load(path)
	name, _ := file.(string)
	return os.Open(name)
}

// Check parses and type-checks one package.
func Check(files ...fault.File) (*fault.Package, error) {
	p := &fault.Package{Fset: token.NewFileSet(), Info: fault.NewInfo()}
	for _, f := range files {
		parsed, err := parser.ParseFile(p.Fset, f.Name, f.Text, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		p.Files, p.Text = append(p.Files, parsed), append(p.Text, f.Text)
	}
	config := types.Config{Importer: importer.ForCompiler(p.Fset, "gc", lookup), GoVersion: "go1.26"}
	var err error
	p.Types, err = config.Check("submission", p.Fset, p.Files, p.Info)
	return p, err
}

// Read returns the files that a pattern of [filepath.Glob] matches.
func Read(t testing.TB, pattern string) []fault.File {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	require.NoError(t, err)
	require.NotEmpty(t, paths, "no file matches %s", pattern)
	var files []fault.File
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		files = append(files, fault.File{Name: filepath.Base(path), Text: string(text)})
	}
	return files
}

// Module is a temporary module that can import the kit.
type Module struct {
	t   testing.TB
	Dir string
}

// New returns an empty module.
func New(t testing.TB) *Module {
	t.Helper()
	out, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", kit).Output()
	require.NoError(t, err)
	m := &Module{t, t.TempDir()}
	dir := strings.TrimSpace(string(out))
	files := append(Read(t, filepath.Join(dir, "go.mod")), Read(t, filepath.Join(dir, "go.sum"))...)
	files[0].Text = strings.Replace(files[0].Text, "module "+kit, "module "+Root, 1) +
		"\nrequire " + kit + " v0.0.0\n\nreplace " + kit + " => \"" + filepath.ToSlash(dir) + "\"\n"
	m.Add(".", files...)
	return m
}

// Add writes files, as they are, into the package Root/dir.
func (m *Module) Add(dir string, files ...fault.File) {
	m.t.Helper()
	require.NoError(m.t, os.MkdirAll(filepath.Join(m.Dir, dir), 0o777))
	for _, f := range files {
		require.NoError(m.t, os.WriteFile(filepath.Join(m.Dir, dir, f.Name), []byte(f.Text), 0o666))
	}
}

// AddRewritten rewrites files into the package Root/name.
func (m *Module) AddRewritten(name string, files ...fault.File) {
	m.t.Helper()
	p, err := Check(files...)
	require.NoError(m.t, err)
	rewritten, refusals := fault.Rewrite(p, name)
	require.Empty(m.t, refusals)
	m.Add(name, rewritten...)
}

// Build links the main package Root/dir with the given flags of go build, and returns
// the path of the binary.
func (m *Module) Build(dir string, flags ...string) string {
	m.t.Helper()
	binary := filepath.Join(m.t.TempDir(), "program.exe")
	args := append([]string{"build", "-buildvcs=false", "-ldflags=-s -w", "-o", binary}, flags...)
	cmd := exec.Command("go", append(args, "./"+dir)...)
	cmd.Dir, cmd.Env = m.Dir, append(os.Environ(), "GOWORK=off")
	out, err := cmd.CombinedOutput()
	require.NoError(m.t, err, "%s", out)
	return binary
}

// Run builds the main package Root/dir, runs it, and returns its standard output.
func (m *Module) Run(dir string, args ...string) string {
	m.t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command(m.Build(dir), args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	require.NoError(m.t, err, "%s", &stderr)
	return string(out)
}
