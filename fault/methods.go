package fault

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/stress"
)

// wrappedMethods are those of the library that a function of the same name replaces, in a
// package under hook. It takes the receiver first.
var wrappedMethods = map[string][]string{
	"io": words(`(*bytes.Buffer).Read (*bytes.Buffer).String (*bytes.Buffer).Write (*bytes.Buffer).WriteString
		(*bytes.Reader).Read (*strings.Builder).Write (*strings.Reader).Read (*bufio.Reader).Read (*bufio.Writer).Write
		(*os.File).Read (*os.File).ReadAt (*os.File).Write (*os.File).WriteString (io.Reader).Read (io.Writer).Write`),
	"encoding/json": words("(*encoding/json.Decoder).Decode (*encoding/json.Encoder).Encode"),
	"reflect":       words("(reflect.Value).Len (reflect.Value).MapKeys"),
}

// wrapper returns the path of the package that replaces the method of a call, if one does.
func (w *rewriter) wrapper(call *ast.CallExpr) string {
	receiver := w.receiver(call.Fun)
	if receiver == nil || w.replaced[call.Fun] != "" {
		return ""
	}
	f, _ := w.Info.Uses[w.functionName(call.Fun)].(*types.Func)
	// The way to an embedded receiver may be private.
	if f.Pkg() == nil || !types.AssignableTo(w.typeOf(receiver), f.Signature().Recv().Type()) {
		return ""
	}
	for path, methods := range wrappedMethods {
		if slices.ContainsFunc(methods, func(m string) bool { return strings.HasSuffix(m, f.Name()) && m == f.FullName() }) {
			return hookPath + "/" + path
		}
	}
	return ""
}

// byteOrderEffects reports the bytes that a method of a binary.ByteOrder touches.
func (w *rewriter) byteOrderEffects(call *ast.CallExpr) map[ast.Expr]probe {
	f, _ := w.Info.Uses[w.functionName(call.Fun)].(*types.Func)
	if f == nil || f.Pkg() == nil || f.Pkg().Path() != "encoding/binary" || w.receiver(call.Fun) == nil {
		return nil
	}
	verb, bits, _ := strings.Cut(f.Name(), "Uint")
	size := map[string]string{"16": "2", "32": "4", "64": "8"}[bits]
	if size == "" || w.isStatic(call.Args[0]) || w.isTuple(call.Args[0]) {
		return nil
	}
	hook := map[string]string{"": "ReadFirst", "Put": "WriteFirst", "Append": "Append"}[verb]
	return map[ast.Expr]probe{call.Args[0]: w.probe(hook, size, w.callSite(call))}
}

// copiedReceiver is dispatchEffects for the types that it cannot list: instances of generic ones,
// and those of other packages.
func (w *rewriter) copiedReceiver(call *ast.CallExpr) probe {
	f, _ := w.Info.Selections[ast.Unparen(call.Fun).(*ast.SelectorExpr)].Obj().(*types.Func)
	signature := types.NewSignatureType(nil, nil, nil, f.Signature().Params(), f.Signature().Results(), f.Signature().Variadic())
	only := types.NewInterfaceType([]*types.Func{types.NewFunc(token.NoPos, f.Pkg(), f.Name(), signature)}, nil)
	text, ok := w.typeName(only.Complete(), call.Pos())
	if !ok {
		return nil
	}
	what := "*" + describe(w.receiver(call.Fun))
	return w.probe("Copied["+text+"]", w.number(call.Pos(), site{text: what, object: what, into: f.Name(), role: stress.Copy}))
}
