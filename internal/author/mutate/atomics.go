package mutate

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"strings"
)

// word says how to load a piece of memory, and how to store to it.
type word struct {
	load  string
	store func(value string) string
}

func typedWord(variable string) word {
	return word{variable + ".Load()", func(v string) string { return variable + ".Store(" + v + ")" }}
}

var atomicName = regexp.MustCompile(`^(Load|Store|Add|And|Or|Swap|CompareAndSwap)(.*)$`)

// weakenAtomic makes an atomic operation plain, and splits it in two.
func (s *source) weakenAtomic(call *ast.CallExpr) {
	pkg, name := s.library(call)
	selector, ok := call.Fun.(*ast.SelectorExpr)
	if !ok {
		return
	}
	var args []string
	for _, arg := range call.Args {
		args = append(args, s.of(arg))
	}
	atomic := atomicName.FindStringSubmatch(name)
	switch {
	case pkg == "machine":
		s.weakenMachine(call, selector, args)
	case pkg != "atomic" || atomic == nil:
	case s.info.Selections[selector] != nil:
		variable := s.receiver(selector)
		s.plainCopy(call, variable, name, args)
		s.split(call, name, typedWord(variable), args)
	default:
		op, suffix, prefix, variable := atomic[1], atomic[2], s.of(selector.X)+".", s.target(call.Args[0])
		plain := word{variable, func(v string) string { return variable + " = " + v }}
		s.add(Plain, "make "+s.quote(call)+" plain", replace(call, s.closure(call, s.steps(op, plain, args[1:]))))
		s.split(call, op, word{
			prefix + "Load" + suffix + "(" + args[0] + ")",
			func(v string) string { return prefix + "Store" + suffix + "(" + args[0] + ", " + v + ")" },
		}, args[1:])
	}
}

func (s *source) weakenMachine(call *ast.CallExpr, selector *ast.SelectorExpr, args []string) {
	prefix, body := s.of(selector.X)+".", ""
	switch selector.Sel.Name {
	case "TestAndSet":
		variable := s.target(call.Args[0])
		s.plainCopy(call, variable, "Swap", []string{"1"})
		s.split(call, "Swap", typedWord(variable), []string{"1"})
		return
	case "SleepAndRelease":
		body = s.target(call.Args[0]) + ".Store(0)\n" + prefix + "Sleep()"
	case "StoreConditional": // a new link forgets what happened since the old one
		body = prefix + "LoadLinked()\nreturn " + prefix + "StoreConditional(" + args[0] + ")"
	default:
		return
	}
	s.add(SplitStep, "split "+s.quote(call), replace(call, s.closure(call, body)))
}

func (s *source) split(call *ast.CallExpr, op string, w word, args []string) {
	if op != "Load" && op != "Store" {
		s.add(SplitStep, "split "+s.quote(call), replace(call, s.closure(call, s.steps(op, w, args))))
	}
}

// steps spells an operation as a load and a store.
func (s *source) steps(op string, w word, args []string) string {
	was := s.fresh("was")
	switch op {
	case "Load":
		return "return " + w.load
	case "Store":
		return w.store(args[0])
	case "CompareAndSwap":
		return fmt.Sprintf("if %s != (%s) {\nreturn false\n}\n%s\nreturn true", w.load, args[0], w.store(args[1]))
	}
	stored, returned := args[0], was
	if operator, ok := map[string]string{"Add": "+", "And": "&", "Or": "|"}[op]; ok {
		stored = was + operator + "(" + args[0] + ")"
	}
	if op == "Add" {
		returned = stored
	}
	return fmt.Sprintf("%s := %s\n%s\nreturn %s", was, w.load, w.store(stored), returned)
}

// plainCopy works on a copy, which is the only plain access that an atomic type allows.
func (s *source) plainCopy(call *ast.CallExpr, variable, method string, args []string) {
	plain, got := s.fresh("plain"), s.fresh("got")
	act := plain + "." + method + "(" + strings.Join(args, ", ") + ")"
	body := plain + " := " + variable + "\n"
	switch method {
	case "Load":
		body += "return " + act
	case "Store":
		body += act + "\n" + variable + " = " + plain
	default:
		body += fmt.Sprintf("%s := %s\n%s = %s\nreturn %[1]s", got, act, variable, plain)
	}
	s.add(Plain, "make "+s.quote(call)+" plain", replace(call, s.closure(call, body)))
}

// closure wraps statements so that they can stand where call does.
func (s *source) closure(call *ast.CallExpr, body string) string {
	result := ""
	if tv := s.info.Types[call]; !tv.IsVoid() {
		result = s.typeName(tv.Type)
	}
	return "func() " + result + " {\n" + body + "\n}()"
}

// target spells the variable that a pointer points to.
func (s *source) target(pointer ast.Expr) string {
	if address, ok := pointer.(*ast.UnaryExpr); ok && address.Op == token.AND {
		return s.of(address.X)
	}
	return "(*" + s.of(pointer) + ")"
}

// receiver spells the variable whose method is selected, through any embedding.
func (s *source) receiver(selector *ast.SelectorExpr) string {
	selection := s.info.Selections[selector]
	text, t, path := s.of(selector.X), selection.Recv(), selection.Index()
	for _, i := range path[:len(path)-1] {
		field := pointee(t).Underlying().(*types.Struct).Field(i)
		text, t = text+"."+field.Name(), field.Type()
	}
	if pointee(t) != t {
		return "(*" + text + ")"
	}
	return text
}
