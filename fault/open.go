package fault

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"hash/crc32"
	"slices"
	"strconv"
	"strings"
)

// Open says how to rewrite one package of anybody's program, which no rules bind.
type Open struct {
	// Rewritten has the packages that are rewritten too, each with the import path that it then has.
	Rewritten map[string]string
	// Absent lists the imports that are not linked, since stand-ins take their place.
	Absent []string
	// Outlined says that the cause of a failure is to be looked for in this package.
	Outlined bool
	// Broken has the places that cannot be compiled, each with the reason. Their functions are left out.
	Broken map[Line]string
}

// Line is a line of a source file.
type Line struct {
	File   string
	Number int
}

// RewriteOpen is Rewrite for a package of a whole program. It refuses nothing: what the
// scheduler cannot control ends a schedule when it is reached. The result depends on other
// packages only through their types, and adds itself to hook.Linked at process start.
func RewriteOpen(p *Package, o Open) []File {
	plain := *p
	plain.Text = slices.Clone(p.Text)
	for i, f := range p.Files {
		plain.Text[i] = withoutDirectives(p.Fset.File(f.Package), f, p.Text[i])
	}
	return newRewriter(&plain, &o).rewrite(p.Types.Name())
}

// withoutDirectives blanks the comments that tell the compiler what no longer holds.
func withoutDirectives(tokens *token.File, f *ast.File, text string) string {
	out := []byte(text)
	for _, group := range f.Comments {
		for _, c := range group.List {
			if body := c.Text[2:]; strings.HasPrefix(body, "go:") || strings.HasPrefix(body, "line ") {
				out[tokens.Offset(c.Pos())+2] = '_'
			}
		}
	}
	return string(out)
}

func (w *rewriter) isRewritten(p *types.Package) bool {
	return w.open != nil && p != nil && w.open.Rewritten[p.Path()] != ""
}

// linkedAs returns the path by which rewritten code imports a package.
func (w *rewriter) linkedAs(p *types.Package) string {
	switch {
	case w.isRewritten(p):
		return w.open.Rewritten[p.Path()]
	case w.open != nil && slices.Contains(w.open.Absent, p.Path()):
		return "unsafe"
	}
	return p.Path()
}

// stop returns the statement that ends a schedule as unsupported.
func (w *rewriter) stop(pos token.Pos, why string) string {
	return w.hook("Refuse", "0", strconv.Quote(why), w.siteAt(pos, "", ""))
}

// stub returns a body for a declaration that cannot be rewritten, or "" if it can.
func (w *rewriter) stub(n ast.Node) string {
	pos, why := w.obstacle(n)
	if why == "" {
		return ""
	}
	return "{ for { " + w.stop(pos, why) + " } }"
}

// isStubbed reports whether n, under the nodes of stack, is what a stub replaces.
func (w *rewriter) isStubbed(n ast.Node, stack []ast.Node) bool {
	var why string
	if len(stack) == 2 {
		if d, ok := stack[1].(*ast.FuncDecl); ok && n == d.Body {
			_, why = w.obstacle(d)
			why += w.answer(d)
		}
	} else if e, ok := n.(ast.Expr); ok && len(stack) == 3 {
		if spec, ok := stack[2].(*ast.ValueSpec); ok && stack[1].(*ast.GenDecl).Tok == token.VAR && slices.Contains(spec.Values, e) {
			_, why = w.obstacle(n)
		}
	}
	return why != ""
}

func (w *rewriter) obstacle(n ast.Node) (pos token.Pos, why string) {
	if w.open == nil {
		return pos, ""
	}
	if d, ok := n.(*ast.FuncDecl); ok && d.Body == nil {
		return d.Pos(), cmp.Or(w.borrowed(d.Name.Name), w.Types.Name()+"."+d.Name.Name) + " is not Go code that the scheduler can control"
	}
	if len(w.open.Broken) == 0 {
		return pos, ""
	}
	tokens := w.Fset.File(n.Pos())
	for line := tokens.PositionFor(n.Pos(), false).Line; line <= tokens.PositionFor(n.End(), false).Line; line++ {
		if said := w.open.Broken[Line{tokens.Name(), line}]; said != "" {
			return tokens.LineStart(line), said
		}
	}
	return pos, ""
}

// embeds returns the go:embed lines of a variable, which keeps its value for good.
func (w *rewriter) embeds(d *ast.GenDecl, spec *ast.ValueSpec) (lines string) {
	doc := spec.Doc
	if !d.Lparen.IsValid() {
		doc = d.Doc
	}
	if doc == nil || w.open == nil {
		return ""
	}
	for _, c := range doc.List {
		if strings.HasPrefix(c.Text, "//go:embed") {
			lines += "\n" + c.Text
		}
	}
	return lines
}

// exportedName is an alias by which other packages can name a private type.
func exportedName(obj types.Object) string {
	return fmt.Sprintf("Synclab%x_%s", crc32.ChecksumIEEE([]byte(obj.Pkg().Path())), obj.Name())
}

func (w *rewriter) aliases() string {
	var out strings.Builder
	for _, name := range w.Types.Scope().Names() {
		if obj, ok := w.Types.Scope().Lookup(name).(*types.TypeName); ok && !obj.Exported() && !obj.IsAlias() {
			if named, ok := obj.Type().(*types.Named); ok && named.TypeParams().Len() == 0 {
				fmt.Fprintf(&out, "type %s = %s\n", exportedName(obj), name)
			}
		}
	}
	return out.String()
}

// preserved returns declarations that have each schedule start with the library's variables as
// they were, if f may change them.
func (w *rewriter) preserved(f *ast.File) string {
	if w.open == nil {
		return ""
	}
	var pointers []string
	for n := range ast.Preorder(f) {
		id, _ := n.(*ast.Ident)
		obj := w.Info.Uses[id]
		if !w.isForeign(obj) || w.isRewritten(obj.Pkg()) {
			continue
		}
		if v, ok := obj.(*types.Var); ok && w.sharedVars[v] {
			pointers = append(pointers, "&"+w.symbol(id, w.importName(v.Pkg().Path())+"."+v.Name()))
		}
		if obj.Pkg().Path() == "net/http" && slices.Contains(words("DefaultServeMux Handle HandleFunc"), obj.Name()) {
			pointers = append(pointers, w.importName("net/http")+".DefaultServeMux")
		}
	}
	slices.Sort(pointers)
	var out strings.Builder
	for _, p := range slices.Compact(pointers) {
		out.WriteString("\nvar _ = " + w.hook("Preserve", p))
	}
	return out.String()
}

// count returns what each pass of a loop starts with, if it has a visible end.
func (w *rewriter) count(loop ast.Stmt) string {
	ends := false
	switch loop := loop.(type) {
	case *ast.ForStmt:
		ends = loop.Cond != nil && loop.Post != nil
	case *ast.RangeStmt:
		ends = !is[*types.Chan](w.coreOf(loop.X)) && !is[*types.Signature](w.coreOf(loop.X))
	}
	if w.open == nil || !ends {
		return ""
	}
	return w.hook("Count") + "; "
}

// callLine returns a directive that keeps a call on its line, where runtime.Caller expects it.
func (w *rewriter) callLine(call *ast.CallExpr) string {
	if w.open == nil || !call.Lparen.IsValid() {
		return ""
	}
	return fmt.Sprintf("/*line :%d:1*/", w.Fset.PositionFor(call.Lparen, false).Line)
}
