package scenario

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/synclab-kit/synclab/fault"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
)

// scenarioName is the package variable that a scenario becomes.
const scenarioName = "SynclabScenario"

// testFile is a _test.go file of the package under test.
type testFile struct {
	*ast.File
	tokens *token.File
	text   string
	info   *types.Info
	pkg    string
}

// isolate cuts the test files down to the scenario of a call and what it uses, so that
// other tests are neither built nor initialised. It returns their new texts, and the scenario's package.
func isolate(packages []*fault.Package, call Call) (edits map[string]string, pkg string, err error) {
	var files []testFile
	for _, p := range packages {
		for i, f := range p.Files {
			if tokens := p.Fset.File(f.Package); strings.HasSuffix(tokens.Name(), "_test.go") {
				files = append(files, testFile{f, tokens, p.Text[i], p.Info, p.Types.Path()})
			}
		}
	}

	place := fmt.Sprintf("%s:%d", filepath.Base(call.File), call.Line)
	home, expr := findCall(files, call)
	if expr == nil {
		return nil, "", fmt.Errorf("%s: call control.Run or control.Check by name, from a _test.go file of the package under test", place)
	}
	scenario := expr.Args[0]
	if typeutil.Callee(home.info, expr).Name() == "Run" {
		scenario = expr.Args[1]
	}
	if id := home.captured(scenario); id != nil {
		return nil, "", fmt.Errorf("%s: the scenario runs in a program of its own, so it cannot use the local name %s (line %d); declare that inside the scenario or at package level, or choose among cases with t.Pick",
			place, id.Name, home.tokens.Line(id.Pos()))
	}
	u := newUse(files)
	u.mark(home, scenario)
	edits = map[string]string{}
	for _, f := range files {
		edits[f.tokens.Name()] = f.cut(u, scenario, f.File == home.File)
	}
	return edits, home.pkg, nil
}

func findCall(files []testFile, call Call) (testFile, *ast.CallExpr) {
	i := slices.IndexFunc(files, func(f testFile) bool { return filepath.Base(f.tokens.Name()) == filepath.Base(call.File) })
	if i < 0 {
		return testFile{}, nil
	}
	f := files[i]
	var found []*ast.CallExpr
	for n := range ast.Preorder(f.File) {
		expr, ok := n.(*ast.CallExpr)
		if !ok || f.tokens.Line(expr.Lparen) != call.Line {
			continue
		}
		if callee, ok := typeutil.Callee(f.info, expr).(*types.Func); ok {
			if name := callee.FullName(); name == toolchain.Module+"/control.Check" || name == toolchain.Module+"/control.Run" && len(expr.Args) > 1 {
				found = append(found, expr)
			}
		}
	}
	if len(found) != 1 {
		return testFile{}, nil
	}
	return f, found[0]
}

// captured returns a use in the scenario of something that its test declares.
func (f testFile) captured(scenario ast.Expr) *ast.Ident {
	for n := range ast.Preorder(scenario) {
		id, _ := n.(*ast.Ident)
		object := f.info.Uses[id]
		if object == nil || object.Pkg() == nil || object.Parent() == nil || object.Pkg().Path() != f.pkg || within(scenario, object.Pos()) {
			continue
		}
		if _, imported := object.(*types.PkgName); !imported && object.Parent() != object.Pkg().Scope() {
			return id
		}
	}
	return nil
}

func within(n ast.Node, pos token.Pos) bool { return n.Pos() <= pos && pos < n.End() }

// cut returns the file without what the scenario does not use. Lines stay where they are.
func (f testFile) cut(u *use, scenario ast.Expr, home bool) string {
	var out strings.Builder
	done := 0
	copyTo := func(pos token.Pos) {
		out.WriteString(f.text[done:f.tokens.Offset(pos)])
		done = f.tokens.Offset(pos)
	}
	skipTo := func(pos token.Pos) {
		out.WriteString(strings.Repeat("\n", strings.Count(f.text[done:f.tokens.Offset(pos)], "\n")))
		done = f.tokens.Offset(pos)
	}
	for _, decl := range f.Decls {
		if home && within(decl, scenario.Pos()) {
			copyTo(decl.Pos())
			skipTo(scenario.Pos())
			out.WriteString("var " + scenarioName + " = ")
			copyTo(scenario.End())
			skipTo(decl.End())
			continue
		}
		for _, part := range parts(decl) {
			if !u.needed[part] {
				copyTo(part.Pos())
				out.WriteString(filler(part))
				skipTo(part.End())
			}
		}
	}
	return out.String() + f.text[done:]
}

// filler takes the place of a part that is left out, which a semicolon may follow.
func filler(part ast.Node) string {
	switch part.(type) {
	case *ast.ImportSpec:
		return `_ "unsafe"`
	case *ast.ValueSpec, *ast.TypeSpec:
		return "_ struct{}"
	}
	if group, ok := part.(*ast.GenDecl); ok && group.Tok == token.IMPORT {
		return `import _ "unsafe"`
	}
	return "const _ = 0"
}
