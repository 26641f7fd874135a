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
	if !w.isForeign(obj) || w.isRewritten(obj.Pkg()) {
		return "", ""
	}
	if from := obj.Pkg().Path(); slices.Contains(partialUsers[from], obj.Name()) {
		return hookPath + "/" + from, ""
	}
	if w.open == nil {
		return standin.For(obj.Pkg().Path(), obj.Name())
	}
	path, refusal = standin.ForOpen(obj.Pkg().Path(), obj.Name())
	if _, runs := obj.(*types.Func); !runs {
		refusal = ""
	}
	return path, refusal
}

// methodRefusal says why a method of the library must not run, if so.
func (w *rewriter) methodRefusal(f *types.Func) (refusal string) {
	if w.open == nil || w.isRewritten(f.Pkg()) {
		return ""
	}
	if owner, ok := types.Unalias(elem(f.Signature().Recv().Type())).(*types.Named); ok {
		_, refusal = standin.ForOpen(f.Pkg().Path(), owner.Obj().Name()+"."+f.Name())
	}
	return refusal
}

func (w *rewriter) isSwapped(obj types.Object) bool {
	path, _ := w.standIn(obj)
	return path != ""
}

// symbol returns the name of the stand-in for what id refers to, or else asWritten.
func (w *rewriter) symbol(id *ast.Ident, asWritten string) string {
	path, refusal := w.standIn(w.Info.Uses[id])
	if refusal != "" && w.open != nil {
		return w.hook("Refusing", asWritten, strconv.Quote(refusal), w.siteAt(id.Pos(), "", ""))
	}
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
	ast.PreorderStack(f, nil, func(n ast.Node, stack []ast.Node) bool {
		if w.isStubbed(n, stack) {
			return false
		}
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
	if name == nil {
		return "_ " + spec.Path.Value
	}
	path := strconv.Quote(w.linkedAs(name.Imported()))
	if used.named[name] || name.Name() == "." && used.dotted[name.Imported()] {
		return w.between(spec.Pos(), spec.Path.Pos()) + path
	}
	return "_ " + path
}
