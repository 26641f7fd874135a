package fault

import (
	"go/ast"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/stress"
)

// Library code is not rewritten, so the caller reports what it does to the memory
// that it is handed.

var words = strings.Fields

// partialUsers are the functions that a package of the same name under hook replaces,
// because which elements they touch depends on their arguments.
var partialUsers = map[string][]string{
	"bytes":           words("Compare Contains Equal HasPrefix HasSuffix Index IndexByte"),
	"encoding/binary": words("PutUvarint PutVarint Read Uvarint Varint Write"),
	"encoding/json":   words("Marshal MarshalIndent Unmarshal"),
	"io":              words("ReadAll ReadFull WriteString"),
	"reflect":         words("Copy"),
	"slices": words(`All Backward BinarySearch BinarySearchFunc Compact CompactFunc Compare CompareFunc
		Contains ContainsFunc Delete DeleteFunc Equal EqualFunc Grow Index IndexFunc Insert IsSorted IsSortedFunc
		Repeat Replace Reverse Sort SortFunc SortStableFunc Values`),
	"sort": words(`Float64s Float64sAreSorted Ints IntsAreSorted IsSorted Reverse SearchFloat64s SearchInts
		SearchStrings Slice SliceStable Sort Stable Strings StringsAreSorted`),
}

// wholeReaders are the functions that read all of every slice they are given; nil stands
// for a whole package. Any other reports nothing, since a guess could invent a race.
var wholeReaders = map[string][]string{
	"bytes":   words("Clone Fields FieldsFunc Join Map Runes Title ToLower ToTitle ToUpper"),
	"errors":  nil,
	"fmt":     nil,
	"log":     nil,
	"slices":  words("Clone Concat Max MaxFunc Min MinFunc"),
	"strings": nil,
}

// lookOnly are the functions that use their first slice's spare room, and not its elements.
var lookOnly = words("fmt.Append fmt.Appendf fmt.Appendln")

// stateful are the types that are not safe for concurrent use, each with the methods
// that only read. The others write.
var stateful = []struct {
	path, name string
	readers    []string
}{
	{"bufio", "Reader", words("Buffered Size")},
	{"bufio", "Scanner", words("Bytes Err Text")},
	{"bufio", "Writer", words("Available AvailableBuffer Buffered Flush Size")}, // an empty Flush only reads
	{"bytes", "Buffer", words("Available AvailableBuffer Bytes Cap Len Peek String")},
	{"bytes", "Reader", words("Len ReadAt Size")},
	{"strings", "Builder", words("Cap Len String")},
	{"strings", "Reader", words("Len ReadAt Size")},
	{"math/rand", "Rand", nil},
	{"math/rand/v2", "Rand", nil},
}

// effects returns a probe for each operand whose memory a library call reads or writes.
func (w *rewriter) effects(call *ast.CallExpr) map[ast.Expr]probe {
	if probes := w.byteOrderEffects(call); probes != nil {
		return probes
	}
	f := w.callee(call)
	if f == nil {
		return w.dispatchEffects(call)
	}
	if f.Pkg() == nil || f.Pkg() == w.Types {
		return nil
	}
	probes := map[ast.Expr]probe{}
	add := func(operand ast.Expr, hook string, args ...string) {
		probes[operand] = w.probe(hook, append(args, w.callSite(call))...)
	}
	if receiver := w.receiver(call.Fun); receiver != nil {
		w.methodEffects(f, receiver, call.Args, add)
		if why := w.methodRefusal(f); why != "" {
			add(receiver, "Refuse", strconv.Quote(why))
		}
	}
	readers, known := wholeReaders[f.Pkg().Path()]
	if !known || f.Signature().Recv() != nil || readers != nil && !slices.Contains(readers, f.Name()) {
		return probes
	}
	for i, arg := range call.Args {
		switch t := w.coreOf(arg); {
		case w.isStatic(arg) || i == 0 && slices.Contains(lookOnly, f.FullName()):
		case is[*types.Slice](t):
			add(arg, "ReadAll")
		case is[*types.Map](t):
			add(arg, "ReadMap")
		case i == 0 && strings.HasPrefix(f.FullName(), "fmt.Fprint"):
			add(arg, "Writer")
		}
	}
	return probes
}

func (w *rewriter) methodEffects(f *types.Func, receiver ast.Expr, args []ast.Expr, add func(ast.Expr, string, ...string)) {
	if isNamed(w.typeOf(receiver), "reflect", "Value") {
		if slices.Contains(words("Bool Complex Float Int Uint"), f.Name()) {
			add(receiver, "ReadValue")
		} else if slices.Contains(words("Set SetBool SetBytes SetComplex SetFloat SetInt SetString SetUint SetZero"), f.Name()) {
			add(receiver, "WriteValue")
		}
	}
	p, ok := types.Unalias(w.typeOf(receiver)).(*types.Pointer)
	if !ok {
		return
	}
	quoted := `"` + f.Name() + `"`
	switch t := p.Elem(); {
	case isNamed(t, "container/list", "List"):
		add(receiver, "List", quoted)
		for _, arg := range args {
			if isNamed(elem(w.typeOf(arg)), "container/list", "Element") && !strings.HasPrefix(f.Name(), "Push") {
				add(arg, "Relink")
			}
		}
	case isNamed(t, "container/list", "Element"):
		add(receiver, "Element", quoted)
	case isNamed(t, "container/ring", "Ring"):
		add(receiver, "Ring", quoted)
	}
	for _, s := range stateful {
		if !isNamed(p.Elem(), s.path, s.name) {
			continue
		}
		if slices.Contains(s.readers, f.Name()) {
			add(receiver, "Read")
		} else {
			add(receiver, "Write")
		}
	}
}

// dispatchEffects is effects for a call through an interface. If that holds a pointer
// and the method takes a value, code that the compiler adds copies the whole value.
func (w *rewriter) dispatchEffects(call *ast.CallExpr) map[ast.Expr]probe {
	receiver := w.receiver(call.Fun)
	if receiver == nil {
		return nil
	}
	method := w.functionName(call.Fun).Name
	var hooks, sites []string
	unlisted := w.open != nil
	for _, name := range w.Types.Scope().Names() {
		obj, _ := w.Types.Scope().Lookup(name).(*types.TypeName)
		if obj == nil || w.open != nil {
			continue
		}
		named, _ := obj.Type().(*types.Named)
		if named == nil {
			continue
		}
		for m := range named.Methods() {
			if m.Name() != method || is[*types.Pointer](types.Unalias(m.Signature().Recv().Type())) {
				continue
			}
			if named.TypeParams().Len() > 0 {
				unlisted = true
			} else if text, ok := w.typeName(named, call.Pos()); ok {
				hooks = append(hooks, "Receiver["+text+"]")
				sites = append(sites, w.number(m.Pos(), site{text: "the " + name, object: "the " + name, into: method, role: stress.Copy}))
			}
		}
	}
	if unlisted {
		return map[ast.Expr]probe{receiver: w.copiedReceiver(call)}
	}
	if len(hooks) == 0 {
		return nil
	}
	return map[ast.Expr]probe{receiver: func(operand string) string {
		for i, hook := range hooks {
			operand = w.hook(hook, operand, sites[i])
		}
		return operand
	}}
}
