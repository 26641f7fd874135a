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
// pointer to the value, whose methods are all those that a caller could use.
func (f factory) adapter(pkg, callee string, byAddress bool) string {
	var imports strings.Builder
	aliases := map[string]string{}
	qualifier := func(p *types.Package) string {
		if aliases[p.Path()] == "" {
			aliases[p.Path()] = fmt.Sprint("synclabImport", len(aliases))
			fmt.Fprintf(&imports, "import %s %q\n\n", aliases[p.Path()], p.Path())
		}
		return aliases[p.Path()]
	}
	var params, args []string
	for i := range f.params.Len() {
		args = append(args, fmt.Sprint("arg", i))
		params = append(params, args[i]+" "+types.TypeString(f.params.At(i).Type(), qualifier))
	}
	methods := strings.Join(f.methods(qualifier), "; ")
	call := callee + "(" + strings.Join(args, ", ") + ")"
	body := "return " + call
	if byAddress {
		body = "value := " + call + "\n\treturn &value"
	}
	return fmt.Sprintf("package %s\n\n%sfunc SynclabNew(%s) interface{ %s } {\n\t%s\n}\n",
		pkg, imports.String(), strings.Join(params, ", "), methods, body)
}
