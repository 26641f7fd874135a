package fault

import (
	"go/ast"
	"go/types"
	"slices"
	"strconv"

	"github.com/synclab-kit/synclab/fault/standin"
)

// isForeign reports whether obj is declared at the top level of another package.
func (w *rewriter) isForeign(obj types.Object) bool {
	return obj != nil && obj.Pkg() != nil && obj.Pkg() != w.Types && obj.Parent() == obj.Pkg().Scope()
}

// isQualified reports whether e has the form package.Name.
func (w *rewriter) isQualified(e *ast.SelectorExpr) bool {
	id, _ := e.X.(*ast.Ident)
	_, ok := w.Info.Uses[id].(*types.PkgName)
	return ok
}

// standIn returns the import path of the stand-in for obj, or why obj is refused.
func (w *rewriter) standIn(obj types.Object) (path, refusal string) {
	if !w.isForeign(obj) {
		return "", ""
	}
	if from := obj.Pkg().Path(); slices.Contains(partialUsers[from], obj.Name()) {
		return hookPath + "/" + from, ""
	}
	return standin.For(obj.Pkg().Path(), obj.Name())
}

func (w *rewriter) isSwapped(obj types.Object) bool {
	path, _ := w.standIn(obj)
	return path != ""
}

// symbol returns the name of the stand-in for what id refers to, or else asWritten.
func (w *rewriter) symbol(id *ast.Ident, asWritten string) string {
	path, refusal := w.standIn(w.Info.Uses[id])
	if refusal != "" {
		w.refuse(id.Pos(), "%s", refusal)
	}
	if path == "" {
		return asWritten
	}
	return w.importName(path) + "." + id.Name
}

// importName returns a name for a package that no declaration can shadow.
func (w *rewriter) importName(path string) string {
	i := slices.Index(w.file.imports, path)
	if i < 0 {
		i = len(w.file.imports)
		w.file.imports = append(w.file.imports, path)
	}
	return w.prefix + "import" + strconv.Itoa(i)
}

// importUse says which imports of a file are still needed once symbols are swapped.
type importUse struct {
	named  map[*types.PkgName]bool
	dotted map[*types.Package]bool
}

func (w *rewriter) usedImports(f *ast.File) importUse {
	used := importUse{map[*types.PkgName]bool{}, map[*types.Package]bool{}}
	ast.Inspect(f, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			id, _ := n.X.(*ast.Ident)
			if name, ok := w.Info.Uses[id].(*types.PkgName); ok {
				used.named[name] = used.named[name] || !w.isSwapped(w.Info.Uses[n.Sel])
				return false
			}
		case *ast.Ident:
			if obj := w.Info.Uses[n]; w.isForeign(obj) && !w.isSwapped(obj) {
				used.dotted[obj.Pkg()] = true
			}
		}
		return true
	})
	return used
}

func (w *rewriter) importSpec(spec *ast.ImportSpec, used importUse) string {
	name := w.Info.PkgNameOf(spec)
	if name != nil && (used.named[name] || name.Name() == "." && used.dotted[name.Imported()]) {
		return w.between(spec.Pos(), spec.End())
	}
	return "_ " + spec.Path.Value
}
