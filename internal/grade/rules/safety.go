package rules

import (
	"go/ast"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

const (
	kitPath     = "github.com/synclab-kit/synclab"
	machinePath = kitPath + "/given/machine"
	threadsPath = kitPath + "/given/threads"
)

var standardImports = []string{
	"bufio", "bytes", "cmp", "container/heap", "container/list", "container/ring", "context",
	"encoding/binary", "encoding/hex", "encoding/json", "errors", "fmt", "hash", "hash/crc32", "hash/fnv",
	"io", "iter", "log", "log/slog", "maps", "math", "math/big", "math/bits", "math/cmplx", "math/rand",
	"math/rand/v2", "regexp", "runtime", "slices", "sort", "strconv", "strings", "structs", "sync",
	"sync/atomic", "text/tabwriter", "time", "unicode", "unicode/utf16", "unicode/utf8",
}

// StandardImports lists the standard packages that a submission may import.
// The building-block rule decides which parts of sync it may then use.
func StandardImports() []string { return slices.Clone(standardImports) }

// GivenImports lists the kit's packages that a submission may import.
func GivenImports() []string { return []string{machinePath, threadsPath} }

func (cfg Config) mayImport(path string) bool {
	return slices.Contains(standardImports, path) || path == machinePath || path == threadsPath ||
		path != "C" && slices.Contains(cfg.ExtraImports, path)
}

// instead says what to use in place of a forbidden import.
func instead(path string) string {
	root, _, _ := strings.Cut(path, "/")
	switch {
	case path == "C":
		return "write the answer in Go, without cgo"
	case path == "unsafe":
		return "use atomic.Pointer[T] instead of unsafe.Pointer"
	case path == "reflect":
		return "use a type parameter or a type switch instead"
	case path == "embed":
		return "put the data in a constant instead"
	case path == "crypto/rand", path == "hash/maphash":
		return "use math/rand/v2 instead"
	case root == "testing", strings.Contains(path, "testify"):
		return "move tests to a file whose name ends in _test.go"
	case root == "os":
		return "print with fmt or log, and stop with panic"
	case root == "syscall", strings.HasPrefix(path, "golang.org/x/sys"):
		return "for a futex, use machine.FutexWait and machine.FutexWake"
	case root == "net":
		return "an answer needs no network"
	case strings.HasSuffix(path, "/machine"):
		return "the given package is " + strconv.Quote(machinePath)
	case strings.HasSuffix(path, "/threads"):
		return "the given package is " + strconv.Quote(threadsPath)
	case strings.HasPrefix(path, kitPath):
		return "of the kit, use only given/machine and given/threads"
	case strings.Contains(root, "."):
		return "an answer is one package, built on the standard library and the given packages"
	}
	return "keep the answer in one package, and use packages such as fmt, time, slices and container/list"
}

var (
	lineDirective   = regexp.MustCompile(`(?s)^(//line .*:\d+\s*|/\*line .*:\d+\*/)$`)
	unsafeDirective = regexp.MustCompile(`^//go:(linkname\w*|embed|cgo_\w+|wasm\w+)\b`)
	otherDirective  = regexp.MustCompile(`^//(go:|\s*\+build\s)`)
)

// checkSafety finds what could reach outside the process or misplace a report.
func (p *Package) checkSafety(cfg Config) []result.Problem {
	var problems []result.Problem
	refuse := func(at ast.Node, format string, args ...any) {
		problems = append(problems, p.problem(result.Rule, at.Pos(), format, args...))
	}
	for _, f := range p.Files {
		if strings.EqualFold(p.Fset.File(f.Package).Name(), AdapterFile) {
			refuse(f.Name, "the name %s belongs to the grader: rename the file", AdapterFile)
		}
		for _, spec := range f.Imports {
			if path := importPath(spec); !cfg.mayImport(path) {
				refuse(spec, "import %q is not allowed: %s", path, instead(path))
			}
		}
	}
	for _, c := range p.comments() {
		if directive := unsafeDirective.FindString(c.Text); directive != "" {
			refuse(c, "%s is not allowed: remove it, and write plain Go", directive)
		}
		startsLine := p.Fset.PositionFor(c.Pos(), false).Column == 1
		if lineDirective.MatchString(c.Text) && (startsLine || c.Text[1] == '*') {
			refuse(c, "a line directive is not allowed, since reports name your real lines: remove it")
		}
	}
	for _, d := range p.declarations() {
		if fn, ok := d.node.(*ast.FuncDecl); ok && fn.Body == nil {
			refuse(fn, "func %s has no body, and assembly is not allowed: write it in Go", fn.Name.Name)
		}
		for _, name := range d.names {
			if strings.HasPrefix(strings.ToLower(name), "synclab") {
				refuse(d.node, "names that begin with %q belong to the grader: rename %s", name[:len("synclab")], name)
			}
		}
	}
	return problems
}

// directiveEdits blanks build tags and the harmless directives, so that neither
// the host nor a //go:norace changes what is built.
func (p *Package) directiveEdits() []edit {
	var edits []edit
	for _, c := range p.comments() {
		if otherDirective.MatchString(c.Text) {
			edits = append(edits, edit{from: c.Pos(), to: c.End()})
		}
	}
	return edits
}

func importPath(spec *ast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value) // the parser has checked the literal
	return path
}
