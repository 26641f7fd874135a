package fault

import (
	"go/ast"
	"go/constant"
	"go/types"
	"slices"
)

// Frames are reckoned from types alone, so that a recursion is stopped at the same
// depth with any processor and any compiler.
const (
	bareFrame = 128
	word      = 8
	// Go keeps no larger variable on the stack.
	maxLocal = 128 << 10
)

// formatters are the methods that fmt calls, out of the rewriter's sight.
var formatters = words("Error Format GoString String")

// callGraph says which of the package's functions each one names.
type callGraph struct {
	names   map[*types.Func][]*types.Func
	methods map[string]bool
}

// countDepth returns the statement that counts a function's frame, or nothing if the
// function cannot be part of a recursion.
func (w *rewriter) countDepth(signature *ast.FuncType, body *ast.BlockStmt) string {
	call := w.recursiveCall(body)
	if call == nil {
		return ""
	}
	size := bareFrame + w.frameSize(signature) + w.frameSize(body)
	return "defer " + w.hook("Ascend", w.hook("Descend", itoa(min(size, 1<<24)), w.siteAt(call.Pos(), describe(call), ""))) + "; "
}

// recursiveCall finds a call in body by which its function may be entered again: one that
// leads back to it by name, or else one whose target only the run can tell.
func (w *rewriter) recursiveCall(body *ast.BlockStmt) *ast.CallExpr {
	if w.calls == nil {
		w.calls = w.findCalls()
	}
	self, seen := w.declaredBy(body), map[*types.Func]bool{}
	var named, unknown *ast.CallExpr
	inspectFrame(body, func(n ast.Node) {
		call, ok := n.(*ast.CallExpr)
		if !ok || named != nil || w.isConversion(call) || w.builtinName(call) != "" {
			return
		}
		switch f := w.callee(call); {
		case f != nil && self != nil && w.calls.leads(f.Origin(), self, seen):
			named = call
		case unknown != nil:
		case f != nil:
			if self != nil && f.Pkg() != w.Types && self.Signature().Recv() != nil && slices.Contains(formatters, self.Name()) {
				unknown = call
			}
		case w.functionName(call.Fun) != nil: // through an interface
			if w.calls.methods[w.functionName(call.Fun).Name] {
				unknown = call
			}
		case !isLiteral(ast.Unparen(call.Fun)):
			unknown = call
		}
	})
	if named != nil {
		return named
	}
	return unknown
}

// declaredBy returns the declared function that body is, or is a literal in.
func (w *rewriter) declaredBy(body *ast.BlockStmt) *types.Func {
	for f := range w.calls.names {
		if scope := f.Scope(); scope != nil && scope.Contains(body.Lbrace) {
			return f
		}
	}
	return nil
}

func (w *rewriter) findCalls() *callGraph {
	g := &callGraph{names: map[*types.Func][]*types.Func{}, methods: map[string]bool{}}
	for _, file := range w.Files {
		for _, decl := range file.Decls {
			d, ok := decl.(*ast.FuncDecl)
			if !ok || d.Body == nil {
				continue
			}
			from, _ := w.Info.Defs[d.Name].(*types.Func)
			g.methods[d.Name.Name] = g.methods[d.Name.Name] || d.Recv != nil
			for n := range ast.Preorder(d.Body) {
				id, _ := n.(*ast.Ident)
				if to, ok := w.Info.Uses[id].(*types.Func); ok && from != nil {
					g.names[from] = append(g.names[from], to.Origin())
				}
			}
		}
	}
	return g
}

func (g *callGraph) leads(from, to *types.Func, seen map[*types.Func]bool) bool {
	if from == to || seen[from] {
		return from == to
	}
	seen[from] = true
	return slices.ContainsFunc(g.names[from], func(next *types.Func) bool { return g.leads(next, to, seen) })
}

// inspectFrame visits what is under root, but for the functions nested in it.
func inspectFrame(root ast.Node, visit func(ast.Node)) {
	ast.Inspect(root, func(n ast.Node) bool {
		visit(n)
		return !isLiteral(n)
	})
}

func isLiteral(n ast.Node) bool {
	_, ok := n.(*ast.FuncLit)
	return ok
}

// frameSize adds up the variables under root, and the largest value that passes through it.
func (w *rewriter) frameSize(root ast.Node) int64 {
	var variables, passing int64
	inspectFrame(root, func(n ast.Node) {
		switch n := n.(type) {
		case *ast.Ident:
			if v, ok := w.Info.Defs[n].(*types.Var); ok && !v.IsField() {
				variables += roughSize(v.Type())
			}
		case *ast.CompositeLit:
			passing = max(passing, roughSize(w.Info.TypeOf(n)))
		case *ast.CallExpr:
			passing = max(passing, w.madeSize(n))
		}
	})
	return variables + max(0, passing-variables)
}

// madeSize is the size of what a call returns, or of what make or new may put on the stack.
func (w *rewriter) madeSize(call *ast.CallExpr) int64 {
	t := w.Info.TypeOf(call)
	switch w.builtinName(call) {
	case "new":
		return roughSize(elem(t))
	case "make":
		length := w.Info.Types[call.Args[len(call.Args)-1]].Value
		if slice, ok := t.Underlying().(*types.Slice); ok && length != nil {
			n, _ := constant.Int64Val(constant.ToInt(length))
			return roughSize(types.NewArray(slice.Elem(), n))
		}
	}
	return roughSize(t)
}

// roughSize is for 64 bits, and unlike types.Sizes also takes type parameters.
func roughSize(t types.Type) (size int64) {
	if t == nil {
		return 0
	}
	switch t := t.Underlying().(type) {
	case *types.Array:
		size = min(t.Len(), maxLocal) * roughSize(t.Elem())
	case *types.Struct:
		for field := range t.Fields() {
			if size += roughSize(field.Type()); size >= maxLocal {
				break
			}
		}
	case *types.Basic:
		size = 2 * word
		if t.Info()&types.IsUntyped == 0 {
			size = types.SizesFor("gc", "amd64").Sizeof(t)
		}
	case *types.Slice:
		size = 3 * word
	case *types.Interface:
		size = 2 * word
	default:
		size = word
	}
	return min(size, maxLocal)
}
