// Package fault rewrites ordinary Go so that it runs under the scheduler of
// package stress, with its meaning unchanged.
//
// The rewriter splices source text. It swaps library symbols for the stand-ins of
// package standin, turns go statements, channel operations, select and map ranges
// into calls of package hook, puts fuel on every loop, goto and function entry, and
// reports each read and write of memory that may be shared. Package variables and
// init functions move into [stress.Program.Init], so that nothing runs at process
// start and every schedule starts afresh.
//
// [Rewrite] is for a submission, and [RewriteOpen] for any package of a whole program.
//
// Line directives keep the student's file names and lines in panics. The comment on
// type region explains how the order of evaluation is kept.
package fault

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/stress"
)

// Package is type-checked student code.
type Package struct {
	Fset  *token.FileSet
	Files []*ast.File
	Text  []string // Text[i] is the exact text that Files[i] was parsed from
	Types *types.Package
	Info  *types.Info // with every map filled in
}

// NewInfo returns an Info with every map that Rewrite reads.
func NewInfo() *types.Info {
	return &types.Info{
		Types:        map[ast.Expr]types.TypeAndValue{},
		Defs:         map[*ast.Ident]types.Object{},
		Uses:         map[*ast.Ident]types.Object{},
		Implicits:    map[ast.Node]types.Object{},
		Selections:   map[*ast.SelectorExpr]*types.Selection{},
		Scopes:       map[ast.Node]*types.Scope{},
		Instances:    map[*ast.Ident]types.Instance{},
		FileVersions: map[*ast.File]string{},
	}
}

// File is one rewritten source file.
type File struct{ Name, Text string }

// Refusal names something that the scheduler cannot control.
type Refusal struct {
	Pos     token.Position
	Message string
}

// Rewrite returns the files of a package called name, which must not be main. The
// package also declares
//
//	var SynclabProgram stress.Program
//
// If anything is refused there are no files. Rewrite does not change p.
func Rewrite(p *Package, name string) ([]File, []Refusal) {
	w := newRewriter(p, nil)
	files := w.rewrite(name)
	if len(w.refusals) == 0 {
		return files, nil
	}
	return nil, tidy(w.refusals)
}

func tidy(refusals []Refusal) []Refusal {
	slices.SortStableFunc(refusals, func(a, b Refusal) int {
		return cmp.Or(cmp.Compare(a.Pos.Filename, b.Pos.Filename), cmp.Compare(a.Pos.Offset, b.Pos.Offset))
	})
	return slices.Compact(refusals)
}

// rewriter is the state of one call of Rewrite.
type rewriter struct {
	*Package
	prefix   string // starts every generated name, and occurs nowhere in the source
	names    int    // how many names were generated
	refusals []Refusal
	sites    siteTable
	blocks   map[ast.Stmt]int
	listed   map[ast.Stmt]bool // in a list of statements, so that another can follow it
	setup    setup
	open     *Open            // nil for a submission
	kin      []*types.Package // see RewriteTogether

	calls      *callGraph // see recursiveCall
	sharedVars map[*types.Var]bool
	implied    map[ast.Expr]types.Type        // nodes that spell out what the source leaves implicit
	operands   map[*ast.SelectorExpr]ast.Expr // see operand
	kept       map[ast.Expr]string            // see prepare
	replaced   map[ast.Expr]string            // operands that a temporary already holds
	discarded  map[*ast.CallExpr]bool         // calls that are statements
	marks      map[*ast.ForStmt]string        // see marked
	yields     *bool                          // see comesBack
	copied     map[ast.Expr]*types.Func       // implied receivers, and their methods
	roles      map[ast.Expr]stress.Role       // see findRoles
	into       map[ast.Expr]string
	cases      map[ast.Expr]bool // of a switch with no tag

	file *file
	fn   *function
}

func newRewriter(p *Package, open *Open, kin ...*types.Package) *rewriter {
	w := &rewriter{
		Package:  p,
		open:     open,
		kin:      kin,
		implied:  map[ast.Expr]types.Type{},
		operands: map[*ast.SelectorExpr]ast.Expr{},
		kept:     map[ast.Expr]string{},
		replaced: map[ast.Expr]string{},

		discarded: map[*ast.CallExpr]bool{},
		marks:     map[*ast.ForStmt]string{},
		copied:    map[ast.Expr]*types.Func{},
		cases:     map[ast.Expr]bool{},
	}
	for i := 0; w.prefix == ""; i++ {
		prefix := fmt.Sprintf("_x%d_", i)
		if !slices.ContainsFunc(p.Text, func(text string) bool { return strings.Contains(text, prefix) }) {
			w.prefix = prefix
		}
	}
	w.sharedVars = w.findShared()
	return w
}

func (w *rewriter) rewrite(name string) []File {
	var files []File
	blocks := w.findBlocks()
	w.findRoles()
	for i, f := range w.Files {
		// A name of the student's might carry a build constraint.
		files = append(files, File{fmt.Sprintf("file%d.go", i), w.rewriteFile(f, w.Text[i], name)})
	}
	// A panic is placed by its innermost frame in a file that has a site.
	for _, f := range w.Files {
		w.siteAt(f.Package, "", "")
	}
	return append(files, File{"program.go", w.programFile(name, blocks)})
}

// fresh returns a name that nothing else has.
func (w *rewriter) fresh(purpose string) string {
	w.names++
	return w.prefix + purpose + strconv.Itoa(w.names)
}

// hook returns a call of a function of package hook.
func (w *rewriter) hook(name string, args ...string) string {
	return w.hookName(name) + "(" + join(args) + ")"
}

func (w *rewriter) hookName(name string) string { return w.prefix + "hook." + name }

func (w *rewriter) refuse(pos token.Pos, format string, args ...any) {
	w.refusals = append(w.refusals, Refusal{w.Fset.PositionFor(pos, false), fmt.Sprintf(format, args...)})
}

func join(list []string) string { return strings.Join(list, ", ") }
