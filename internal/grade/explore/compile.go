package explore

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/types"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/fault"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
)

// obstacle says why right code cannot be built for the scheduler.
type obstacle string

func (o obstacle) Error() string { return string(o) }

// archives compiles what roots need to be linked, besides the packages that are kept.
func (e *Explorer) archives(ctx context.Context, roots ...*node) ([]toolchain.Archive, error) {
	var needed []*node
	for _, n := range closure(roots...) {
		if n.treatment() == rewritten {
			needed = append(needed, n)
		}
	}
	return each(needed, func(n *node) (toolchain.Archive, error) {
		return n.archive.get(func() (toolchain.Archive, error) {
			file, err := e.cached(n, "a", func() ([]byte, error) { return e.compile(ctx, n) })
			return toolchain.Archive{Path: n.linkedAs(), File: file}, err
		})
	})
}

// compile rewrites and compiles a package. A function that then does not compile, such as one that
// hands a stand-in to the library, is replaced by one that makes its caller's test unsupported.
func (e *Explorer) compile(ctx context.Context, n *node) ([]byte, error) {
	p, err := e.check(ctx, n)
	if err != nil {
		return nil, err
	}
	deps, err := e.archives(ctx, n.imports...)
	if err != nil {
		return nil, err
	}
	defer e.work()()
	dir, err := os.MkdirTemp(e.scratch, "")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	for open := n.open(p); ; {
		files, err := rewrite(p, open)
		if err != nil {
			return nil, err
		}
		archive, err := e.tc.CompileAll(ctx, dir, n.linkedAs(), files, n.embedded(), deps...)
		if err == nil {
			return os.ReadFile(archive.File)
		}
		failed, ok := errors.AsType[*toolchain.ToolError](err)
		if !ok {
			return nil, err
		}
		if !addBroken(open.Broken, failed.Output) {
			first, _, _ := strings.Cut(failed.Output, "\n")
			return nil, obstacle("package " + n.path + " does not compile with the scheduler's stand-ins: " + strings.TrimPrefix(first, filepath.ToSlash(n.Dir)+"/"))
		}
	}
}

func rewrite(p *fault.Package, open fault.Open) (files []result.Source, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = obstacle(fmt.Sprintf("package %s cannot be rewritten: %v", p.Types.Path(), cause))
		}
	}()
	for _, f := range fault.RewriteOpen(p, open) {
		files = append(files, result.Source(f))
	}
	return files, nil
}

func (n *node) open(p *fault.Package) fault.Open {
	o := fault.Open{Outlined: n.own(), Rewritten: map[string]string{}, Absent: []string{"C"}, Broken: map[fault.Line]string{}}
	for _, dep := range closure(n.imports...) {
		if dep.treatment() == rewritten {
			o.Rewritten[dep.path] = dep.linkedAs()
		} else if dep.treatment() == replaced {
			o.Absent = append(o.Absent, dep.path)
		}
	}
	for _, file := range p.Files[len(n.GoFiles):] {
		for node := range ast.Preorder(file) {
			if sel, ok := node.(*ast.SelectorExpr); ok && types.ExprString(sel.X) == "C" {
				at := p.Fset.PositionFor(sel.Pos(), false)
				o.Broken[fault.Line{File: at.Filename, Number: at.Line}] = "C." + sel.Sel.Name + " is not written in Go"
			}
		}
	}
	return o
}

var complaint = regexp.MustCompile(`(?m)^(\S.*?\.go):(\d+)(?::\d+)?: (.*)$`)

// addBroken reports whether the compiler has complained of a new line.
func addBroken(broken map[fault.Line]string, output string) (added bool) {
	for _, m := range complaint.FindAllStringSubmatch(output, -1) {
		number, _ := strconv.Atoi(m[2])
		if line := (fault.Line{File: filepath.FromSlash(m[1]), Number: number}); broken[line] == "" {
			broken[line], added = reason(m[3]), true
		}
	}
	return added
}

var mismatch = regexp.MustCompile(`^cannot use .* as (.*) value in `)

// reason words a complaint, which speaks of code that the user has never seen.
func reason(complaint string) string {
	const start = "this code does not compile with the scheduler's stand-ins"
	if m := mismatch.FindStringSubmatch(complaint); m != nil {
		return start + ": it needs a real " + strings.ReplaceAll(m[1], `"`, "")
	}
	return start + ": " + complaint
}

// embedded sorts the files that go list has found under their patterns.
func (n *node) embedded() toolchain.Embedded {
	e := toolchain.Embedded{Patterns: map[string][]string{}, Files: map[string]string{}}
	for _, file := range n.EmbedFiles {
		e.Files[file] = filepath.Join(n.Dir, file)
		for _, pattern := range n.EmbedPatterns {
			if embeds(pattern, file) {
				e.Patterns[pattern] = append(e.Patterns[pattern], file)
			}
		}
	}
	return e
}

func embeds(pattern, file string) bool {
	glob, all := strings.CutPrefix(pattern, "all:")
	for name := file; name != "."; name = path.Dir(name) {
		if ok, _ := path.Match(glob, name); ok {
			return true
		}
		if base := path.Base(name); !all && (base[0] == '.' || base[0] == '_') {
			break
		}
	}
	return false
}
