package fault

import (
	"cmp"
	"fmt"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"
)

// typeName returns source text that means t at pos. There is none if a part of t is
// out of scope, shadowed, or private to another package.
func (w *rewriter) typeName(t types.Type, pos token.Pos) (string, bool) {
	n := namer{w: w, pos: pos}
	name := n.name(t)
	return name, !n.failed
}

type namer struct {
	w      *rewriter
	pos    token.Pos
	failed bool
}

func (n *namer) name(t types.Type) string {
	switch t := t.(type) {
	case *types.Basic:
		if t.Kind() == types.UnsafePointer {
			return n.w.importName("unsafe") + ".Pointer"
		}
		return n.object(types.Universe.Lookup(types.Default(t).(*types.Basic).Name()), nil)
	case *types.Alias:
		return n.name(types.Unalias(t))
	case *types.Named:
		return n.object(t.Obj(), t.TypeArgs())
	case *types.TypeParam:
		return n.object(t.Obj(), nil)
	case *types.Pointer:
		return "*" + n.name(t.Elem())
	case *types.Slice:
		return "[]" + n.name(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), n.name(t.Elem()))
	case *types.Map:
		return "map[" + n.name(t.Key()) + "]" + n.name(t.Elem())
	case *types.Chan:
		return [...]string{types.SendRecv: "chan", types.SendOnly: "chan<-", types.RecvOnly: "<-chan"}[t.Dir()] +
			" (" + n.name(t.Elem()) + ")"
	case *types.Signature:
		return "func" + n.signature(t)
	case *types.Struct:
		return n.structure(t)
	case *types.Interface:
		var methods []string
		for m := range t.Methods() {
			methods = append(methods, n.member(m)+n.signature(m.Signature()))
		}
		return "interface{" + strings.Join(methods, "; ") + "}"
	}
	n.failed = true
	return ""
}

func (n *namer) object(obj types.Object, args *types.TypeList) string {
	if obj == nil {
		n.failed = true
		return ""
	}
	name := obj.Name()
	switch {
	case n.w.isForeign(obj):
		path, _ := n.w.standIn(obj)
		path = cmp.Or(path, n.w.linkedAs(obj.Pkg()))
		if !obj.Exported() && n.w.isRewritten(obj.Pkg()) && args.Len() == 0 {
			name = exportedName(obj)
		}
		// An open program is built without the go command, which alone guards internal packages.
		n.failed = n.failed || !token.IsExported(name) || n.w.open == nil && slices.Contains(strings.Split(path, "/"), "internal")
		name = n.w.importName(path) + "." + name
	case n.inScope(obj):
	case obj.Pkg() == nil:
		name = n.w.hookName(strings.ToUpper(name[:1]) + name[1:])
	default:
		n.failed = true
	}
	if args.Len() == 0 {
		return name
	}
	var list []string
	for arg := range args.Types() {
		list = append(list, n.name(arg))
	}
	return name + "[" + join(list) + "]"
}

func (n *namer) inScope(obj types.Object) bool {
	scope := cmp.Or(n.w.Types.Scope().Innermost(n.pos), n.w.Types.Scope())
	_, found := scope.LookupParent(obj.Name(), n.pos)
	return found == obj
}

func (n *namer) member(obj types.Object) string {
	n.failed = n.failed || !n.w.isAccessible(obj)
	return obj.Name()
}

func (w *rewriter) isAccessible(obj types.Object) bool { return obj.Exported() || obj.Pkg() == w.Types }

func (n *namer) signature(s *types.Signature) string {
	var params, results []string
	for i := range s.Params().Len() {
		name := n.name(s.Params().At(i).Type())
		if s.Variadic() && i == s.Params().Len()-1 {
			name = "..." + strings.TrimPrefix(name, "[]")
		}
		params = append(params, name)
	}
	for v := range s.Results().Variables() {
		results = append(results, n.name(v.Type()))
	}
	return "(" + join(params) + ") (" + join(results) + ")"
}

func (n *namer) structure(s *types.Struct) string {
	var fields []string
	for i := range s.NumFields() {
		f := s.Field(i)
		text := n.member(f) + " " + n.name(f.Type())
		if f.Embedded() {
			text = n.embedded(f.Type())
		}
		fields = append(fields, text+" "+strconv.Quote(s.Tag(i)))
	}
	return "struct{" + strings.Join(fields, "; ") + "}"
}

// embedded keeps an alias, because it is also the name of the field.
func (n *namer) embedded(t types.Type) string {
	switch t := t.(type) {
	case *types.Pointer:
		return "*" + n.embedded(t.Elem())
	case *types.Alias:
		return n.object(t.Obj(), t.TypeArgs())
	}
	name := n.name(t)
	n.failed = n.failed || strings.HasPrefix(name, n.w.hookName(""))
	return name
}
