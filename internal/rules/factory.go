package rules

import (
	"errors"
	"fmt"
	"go/types"
	"strings"
)

// AdapterFile is the generated file that declares SynclabNew: New, with the
// factory's parameters and an unnamed interface as its result.
const AdapterFile = "synclab_adapter.go"

// factory is the function that a suite takes, and that New has to fit.
type factory struct {
	params  *types.Tuple
	product *types.Interface
}

func factoryOf(suite *types.Signature) (factory, error) {
	if suite != nil && suite.Params().Len() == 1 {
		sig, ok := suite.Params().At(0).Type().Underlying().(*types.Signature)
		if ok && sig.Results().Len() == 1 && !sig.Variadic() {
			if product, ok := sig.Results().At(0).Type().Underlying().(*types.Interface); ok {
				return factory{sig.Params(), product}, nil
			}
		}
	}
	return factory{}, errors.New("a suite must take one parameter: a function that returns an interface")
}

// Methods names the methods that the suite needs of what New returns.
func Methods(suite *types.Signature) ([]string, error) {
	want, err := factoryOf(suite)
	if err != nil {
		return nil, err
	}
	return want.methodNames(), nil
}

func (f factory) methodNames() []string {
	var names []string
	for m := range f.product.Methods() {
		names = append(names, m.Name())
	}
	return names
}

// signature is New as the student should declare it, up to the result.
func (f factory) signature() string {
	return "func New" + types.TypeString(f.params, (*types.Package).Name)
}

// expected is the whole of what the assignment asks for.
func (f factory) expected() string {
	return f.signature() + ", returning a value with " + strings.Join(f.methods((*types.Package).Name), ", ")
}

func (f factory) methods(qualifier types.Qualifier) []string {
	var methods []string
	for m := range f.product.Methods() {
		methods = append(methods, methodString(m, qualifier))
	}
	return methods
}

func methodString(m *types.Func, qualifier types.Qualifier) string {
	return m.Name() + strings.TrimPrefix(types.TypeString(m.Signature(), qualifier), "func")
}

// adapter writes the file that calls callee. With byAddress it hands out a
// pointer to the value, whose methods are all those that a caller could use. If
// there are methods to forward, it hands out a wrapper that calls them.
func (f factory) adapter(pkg, callee string, byAddress bool, forward []*types.Func) string {
	var imports strings.Builder
	aliases := map[string]string{}
	qualifier := func(p *types.Package) string {
		if aliases[p.Path()] == "" {
			aliases[p.Path()] = fmt.Sprint("synclabImport", len(aliases))
			fmt.Fprintf(&imports, "import %s %q\n\n", aliases[p.Path()], p.Path())
		}
		return aliases[p.Path()]
	}
	params, args := parameters(f.params, false, qualifier)
	methods := strings.Join(f.methods(qualifier), "; ")
	body, product := "value := "+callee+"("+args+")", "value"
	if byAddress {
		product = "&value"
	}
	wrapper := ""
	if len(forward) > 0 {
		product, wrapper = "synclabForwarder{"+product+"}", forwarder(forward, qualifier)
	}
	return fmt.Sprintf("package %s\n\n%sfunc SynclabNew(%s) interface{ %s } {\n\t%s\n\treturn %s\n}\n%s",
		pkg, imports.String(), params, methods, body, product, wrapper)
}

// parameters writes a parameter list, and the arguments that pass it on.
func parameters(list *types.Tuple, variadic bool, qualifier types.Qualifier) (params, args string) {
	var declared, passed []string
	for i := range list.Len() {
		name, typ := fmt.Sprint("arg", i), types.TypeString(list.At(i).Type(), qualifier)
		if variadic && i == list.Len()-1 {
			declared, passed = append(declared, name+" ..."+strings.TrimPrefix(typ, "[]")), append(passed, name+"...")
		} else {
			declared, passed = append(declared, name+" "+typ), append(passed, name)
		}
	}
	return strings.Join(declared, ", "), strings.Join(passed, ", ")
}

func forwarder(methods []*types.Func, qualifier types.Qualifier) string {
	var listed, bodies strings.Builder
	for _, m := range methods {
		sig := m.Signature()
		params, args := parameters(sig.Params(), sig.Variadic(), qualifier)
		results, verb := "", ""
		if sig.Results().Len() > 0 {
			results, verb = types.TypeString(sig.Results(), qualifier), "return "
		}
		fmt.Fprintf(&listed, "%s; ", methodString(m, qualifier))
		fmt.Fprintf(&bodies, "\nfunc (f synclabForwarder) %s(%s) %s { %sf.to.%s(%s) }\n", m.Name(), params, results, verb, m.Name(), args)
	}
	return fmt.Sprintf("\ntype synclabForwarder struct{ to interface{ %s} }\n%s", listed.String(), bodies.String())
}
