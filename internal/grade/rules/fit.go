package rules

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// fit checks New against the factory, and returns the adapter between them.
func (p *Package) fit(want factory) (string, []result.Problem) {
	obj := p.Types.Scope().Lookup("New")
	if obj == nil {
		return "", []result.Problem{p.missingNew(want)}
	}
	sig, ok := obj.Type().Underlying().(*types.Signature)
	if _, isType := obj.(*types.TypeName); isType || !ok {
		return "", []result.Problem{p.problem(result.Interface, obj.Pos(), "New is not a function; expected %s", want.expected())}
	}
	if sig.TypeParams().Len() == 0 {
		return p.fitCall(want, "New", sig, obj.Pos())
	}
	var problems []result.Problem
	for _, arg := range typeArguments(want) {
		if sig.TypeParams().Len() > 1 {
			break
		}
		instance, err := types.Instantiate(nil, sig, []types.Type{arg}, true)
		if err != nil {
			continue
		}
		adapter, misfits := p.fitCall(want, "New["+arg.String()+"]", instance.(*types.Signature), obj.Pos())
		if len(misfits) == 0 {
			return adapter, nil
		}
		if problems == nil {
			problems = misfits
		}
	}
	if problems == nil {
		problems = append(problems, p.problem(result.Interface, obj.Pos(),
			"a generic New needs exactly one type parameter, which int satisfies; expected %s", want.expected()))
	}
	return "", problems
}

// typeArguments are the types to try for a generic New: int, then the other
// basic types that the methods take.
func typeArguments(want factory) []types.Type {
	args := []types.Type{types.Typ[types.Int]}
	for m := range want.product.Methods() {
		for param := range m.Signature().Params().Variables() {
			if basic, ok := param.Type().(*types.Basic); ok {
				args = append(args, basic)
			}
		}
	}
	return args
}

func (p *Package) missingNew(want factory) result.Problem {
	scope := p.Types.Scope()
	for _, name := range scope.Names() {
		if fn, ok := scope.Lookup(name).(*types.Func); ok && strings.HasPrefix(strings.ToLower(name), "new") && p.makes(fn, want) {
			return p.problem(result.Interface, fn.Pos(), "there is a func %s but no func New; expected %s", name, want.expected())
		}
	}
	return p.problem(result.Interface, p.Files[0].Package, "there is no func New; expected %s", want.expected())
}

// makes reports whether fn returns something with a method of the assignment.
func (p *Package) makes(fn *types.Func, want factory) bool {
	for made := range fn.Signature().Results().Variables() {
		for _, name := range want.methodNames() {
			if obj, _, _ := types.LookupFieldOrMethod(made.Type(), true, p.Types, name); obj != nil {
				return true
			}
		}
	}
	return false
}

func (p *Package) fitCall(want factory, callee string, sig *types.Signature, pos token.Pos) (string, []result.Problem) {
	var problems []result.Problem
	if !accepts(sig, want.params) || sig.Results().Len() != 1 {
		problems = append(problems, p.problem(result.Interface, pos, "New is %s; expected %s",
			types.TypeString(sig, p.qualifier), want.expected()))
	}
	if sig.Results().Len() == 0 {
		return "", problems
	}
	product := sig.Results().At(0).Type()
	for m := range want.product.Methods() {
		if problem, ok := p.misfit(product, m, pos); ok {
			problems = append(problems, problem)
		}
	}
	_, isPointer := product.Underlying().(*types.Pointer)
	byAddress := !isPointer && types.NewMethodSet(types.NewPointer(product)).Len() > types.NewMethodSet(product).Len()
	if byAddress {
		product = types.NewPointer(product)
	}
	return want.adapter(p.Types.Name(), callee, byAddress, forwarded(want, product)), problems
}

// forwarded lists the methods that the adapter must call itself, or none. Calling a
// value method through a pointer copies the whole value, which can race, and the
// rewriter sees that copy only in a call that is part of the package.
func forwarded(want factory, product types.Type) []*types.Func {
	if _, ok := product.Underlying().(*types.Pointer); !ok {
		return nil
	}
	methods, copies := slices.Collect(want.product.Methods()), false
	for m := range types.NewMethodSet(product).Methods() {
		f, _ := m.Obj().(*types.Func)
		if _, byPointer := types.Unalias(f.Signature().Recv().Type()).(*types.Pointer); slices.Contains(want.methodNames(), f.Name()) {
			copies = copies || !byPointer && len(m.Index()) == 1
		} else if f.Name() == "Close" && f.Signature().Params().Len() == 0 && closes(f.Signature().Results()) {
			methods = append(methods, f)
		}
	}
	if !copies {
		return nil
	}
	return methods
}

func closes(results *types.Tuple) bool {
	return results.Len() == 0 || results.Len() == 1 && types.Identical(results.At(0).Type(), types.Universe.Lookup("error").Type())
}

// accepts reports whether a function can be called with arguments of these types.
func accepts(sig *types.Signature, args *types.Tuple) bool {
	fixed := sig.Params().Len()
	if sig.Variadic() {
		fixed--
	}
	if args.Len() < fixed || args.Len() > fixed && !sig.Variadic() {
		return false
	}
	for i := range args.Len() {
		param := sig.Params().At(min(i, fixed)).Type()
		if i >= fixed {
			param = param.(*types.Slice).Elem()
		}
		if !types.AssignableTo(args.At(i).Type(), param) {
			return false
		}
	}
	return true
}

// misfit says what is wrong with one method of product, at the best line for it.
func (p *Package) misfit(product types.Type, want *types.Func, pos token.Pos) (result.Problem, bool) {
	own := func(obj types.Object) token.Pos {
		if obj.Pkg() == p.Types {
			return obj.Pos()
		}
		return pos
	}
	name, expected := types.TypeString(product, p.qualifier), methodString(want, p.qualifier)
	obj, _, _ := types.LookupFieldOrMethod(product, true, p.Types, want.Name())
	if got, ok := obj.(*types.Func); ok {
		return p.problem(result.Interface, own(got), "%s has %s; expected %s", name, methodString(got, p.qualifier), expected),
			!types.Identical(got.Type(), want.Type())
	}
	for _, t := range []types.Type{product, types.NewPointer(product)} {
		for near := range types.NewMethodSet(t).Methods() {
			if near.Obj().Name() != want.Name() && strings.EqualFold(near.Obj().Name(), want.Name()) {
				return p.problem(result.Interface, own(near.Obj()), "%s has %s but no %s; expected %s",
					name, near.Obj().Name(), want.Name(), expected), true
			}
		}
	}
	if named, ok := deref(product).(*types.Named); ok {
		pos = own(named.Obj())
	}
	return p.problem(result.Interface, pos, "New returns %s, which has no method %s; expected %s", name, want.Name(), expected), true
}

// qualifier writes types as the student does.
func (p *Package) qualifier(other *types.Package) string {
	if other == p.Types {
		return ""
	}
	return other.Name()
}
