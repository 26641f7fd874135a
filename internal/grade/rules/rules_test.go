package rules_test

import (
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/grade/rules"
	"github.com/synclab-kit/synclab/internal/result"
)

// compiled imports the real packages, from the build cache.
var compiled = sync.OnceValues(func() (types.Importer, error) {
	args := slices.Concat([]string{"list", "-export", "-f", "{{.ImportPath}}\t{{.Export}}", "os"}, rules.StandardImports(), rules.GivenImports())
	out, err := exec.Command("go", args...).Output()
	files := map[string]string{}
	for line := range strings.Lines(string(out)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), "\t")
		files[path] = file
	}
	return importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(files[path]) }), err
})

// config is for a suite whose parameter has the type factory.
func config(t testing.TB, factory string, blocks ...rules.Block) rules.Config {
	t.Helper()
	imports, err := compiled()
	require.NoError(t, err)
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "", `package spec; import "sync"; var _ sync.Locker; func Suite(factory `+factory+`) {}`, 0)
	require.NoError(t, err)
	pkg, err := (&types.Config{Importer: imports}).Check("spec", fset, []*ast.File{file}, nil)
	require.NoError(t, err)
	return rules.Config{Importer: imports, Suite: pkg.Scope().Lookup("Suite").Type().(*types.Signature), Blocks: blocks}
}

func buffer(t testing.TB, blocks ...rules.Block) rules.Config {
	t.Helper()
	return config(t, "func(capacity int) interface{ Put(int); Get() int }", blocks...)
}

const (
	methods = "\ntype B struct{ n int }\nfunc (b *B) Put(v int) {}\nfunc (b *B) Get() int { return 0 }\n"
	answer  = methods + "func New(capacity int) *B { return &B{} }\n"
)

func check(t testing.TB, cfg rules.Config, texts ...string) (*rules.Package, []result.Problem) {
	t.Helper()
	var sources []result.Source
	for i, text := range texts {
		text = strings.ReplaceAll(text, `"given/`, `"github.com/synclab-kit/synclab/given/`)
		sources = append(sources, result.Source{Name: fmt.Sprintf("%c.go", 'a'+i), Text: text})
	}
	pkg, problems, err := rules.Check(sources, cfg)
	require.NoError(t, err)
	return pkg, problems
}

func accepted(t *testing.T, cfg rules.Config, texts ...string) *rules.Package {
	t.Helper()
	pkg, problems := check(t, cfg, texts...)
	require.Empty(t, problems)
	return pkg
}

// rejected wants a problem on the line that is marked HERE.
func rejected(t *testing.T, cfg rules.Config, text string, kind result.ProblemKind, message string) {
	t.Helper()
	pkg, problems := check(t, cfg, text)
	require.Nil(t, pkg)
	before, _, marked := strings.Cut(text, "HERE")
	require.True(t, marked)
	i := slices.IndexFunc(problems, func(p result.Problem) bool { return strings.Contains(p.Message, message) })
	require.NotEqual(t, -1, i, "no %q in %v", message, problems)
	assert.Equal(t, result.Problem{Kind: kind, Message: problems[i].Message, File: "a.go", Line: 1 + strings.Count(before, "\n")}, problems[i])
}

func TestEveryFormOfNewFits(t *testing.T) {
	generic := "\ntype G[T any] struct{}\nfunc (*G[T]) Put(T) {}\nfunc (*G[T]) Get() (v T) { return }\n"
	for name, c := range map[string]struct{ text, adapter string }{
		"pointer":      {answer, "New(arg0)\n\treturn value"},
		"value":        {methods + "func New(int) B { return B{} }", "return &value"},
		"interface":    {methods + "type I interface{ Put(int); Get() int }\nfunc New(int) I { return &B{} }", "New(arg0)\n\treturn value"},
		"variable":     {methods + "var New = func(int) *B { return nil }", "New(arg0)\n\treturn value"},
		"options":      {methods + "func New(n int, options ...func(*B)) *B { return nil }", "New(arg0)\n\treturn value"},
		"all variadic": {methods + "func New(n ...int) *B { return nil }", "New(arg0)\n\treturn value"},
		"embedded":     {methods + "func New(int) struct{ *B } { return struct{ *B }{} }", "New(arg0)\n\treturn value"},
		"instantiated": {generic + "func New(int) *G[int] { return nil }", "New(arg0)\n\treturn value"},
		"generic":      {generic + "func New[T any](int) *G[T] { return nil }", "New[int](arg0)\n\treturn value"},
		"late Close":   {"\ntype c []int\nfunc (c) Put(int) {}\nfunc (c) Get() int { return 0 }\nfunc (*c) Close() {}\nfunc New(int) c { return nil }", "{&value}"},
	} {
		t.Run(name, func(t *testing.T) {
			pkg := accepted(t, buffer(t), "package anything"+c.text)
			assert.Contains(t, pkg.Text[1], c.adapter)
			assert.NotNil(t, pkg.Types.Scope().Lookup("SynclabNew"))
		})
	}
}

func TestAdapterImportsWhatTheFactoryNames(t *testing.T) {
	accepted(t, config(t, "func(l sync.Locker) interface{ Wait() }"),
		"package c\ntype sync struct{}\nfunc (sync) Wait() {}\nfunc New(interface{ Lock(); Unlock() }) sync { return sync{} }")
}

func TestInterfaceProblemsGiveTheSignature(t *testing.T) {
	const expected = "expected func New(capacity int), returning a value with Get() int, Put(int)"
	for name, c := range map[string]struct{ text, message string }{
		"no New":       {" // HERE" + methods, "there is no func New; " + expected},
		"misnamed":     {methods + "func NewBuffer(int) *B { return nil } // HERE\nfunc main() { NewBuffer(1) }", "func NewBuffer but no func New"},
		"a type":       {"\ntype New func(int) // HERE", "New is not a function"},
		"parameters":   {methods + "func New() *B { return nil } // HERE", "New is func() *B; " + expected},
		"two results":  {methods + "func New(int) (*B, error) { return nil, nil } // HERE", expected},
		"no result":    {methods + "func New(int) {} // HERE", expected},
		"constraint":   {methods + "func New[T ~string](int) *B { return nil } // HERE", "generic New"},
		"no method":    {"\ntype B struct{} // HERE\nfunc New(int) *B { return nil }", "no method Put; expected Put(int)"},
		"wrong method": {"\ntype B struct{}\nfunc (B) Get() (int, bool) { return 0, true } // HERE\nfunc New(int) *B { return nil }", "expected Get() int"},
		"lower case":   {"\ntype B struct{}\nfunc (*B) put(int) {} // HERE\nfunc New(int) B { return B{} }", "has put but no Put"},
	} {
		t.Run(name, func(t *testing.T) { rejected(t, buffer(t), "package p"+c.text, result.Interface, c.message) })
	}
}

func TestBuildProblemsHaveTheStudentsLine(t *testing.T) {
	rejected(t, buffer(t), "package p"+answer+"var x int = y // HERE", result.Build, "undefined: y")
	rejected(t, buffer(t), "package p"+answer+"//line other.go:90\nfunc f( { // HERE\n}", result.Build, "syntax error")
	rejected(t, buffer(t), "package p"+answer+"func f() { // HERE\n", result.Build, "syntax error")
	rejected(t, buffer(t), "package main\nimport \"fmt\" // HERE\nfunc main() {}"+answer, result.Build, "not used")
}

func TestFilesMayDisagreeOnThePackageName(t *testing.T) {
	pkg := accepted(t, buffer(t), "package main\nfunc helper() {}", "package buffer"+answer)
	assert.Equal(t, "buffer", pkg.Types.Name())
}

func TestNativeFilesBuildAnywhere(t *testing.T) {
	native := accepted(t, buffer(t), "//go:build windows\n\npackage main\n//go:norace"+answer).Native("s0")
	require.Len(t, native, 2)
	assert.Regexp(t, `^//line a.go:1\n +\n\npackage s0\n +\ntype B`, native[0].Text)
	assert.Contains(t, native[1].Text, "package s0\n")
}

func TestTheGradersOwnFaultsAreErrors(t *testing.T) {
	cfg := buffer(t)
	cfg.ExtraImports = []string{"example.com/absent"}
	_, _, err := rules.Check([]result.Source{{Name: "a.go", Text: `package p; import _ "example.com/absent"`}}, cfg)
	assert.ErrorContains(t, err, "example.com/absent")

	_, _, err = rules.Check(nil, config(t, "int"))
	assert.ErrorContains(t, err, "a function that returns an interface")
}

func FuzzCheck(f *testing.F) {
	f.Add("package main\nimport \"os\"\nfunc main() { os.Exit(New(1).Get()) }" + answer)
	f.Add("package p\nimport . \"sync\"\nconst (a = iota; b)\ntype T[E any] struct{ Mutex; c chan E }; func main() {}; var New = 1")
	cfg := buffer(f, rules.Monitor)
	f.Fuzz(func(t *testing.T, text string) {
		pkg, problems := check(t, cfg, text)
		require.NotEqual(t, pkg == nil, len(problems) == 0)
		if pkg != nil {
			assert.Equal(t, strings.Count(text, "\n"), strings.Count(pkg.Text[0], "\n"))
		}
	})
}
