package fault

import (
	"fmt"
	"go/ast"
	"go/scanner"
	"go/token"
	"hash/crc32"
	"slices"
	"strconv"
	"strings"
)

const programName = "SynclabProgram"

// setup is what the generated file of a package has to declare or call.
type setup struct {
	variables    []string
	initializers map[ast.Expr]string // a value, and the function that assigns it
	inits        []string
	tuples       []int // the sizes that region.flush packs
}

func (s *setup) addInitializer(value ast.Expr, function string) {
	if s.initializers == nil {
		s.initializers = map[ast.Expr]string{}
	}
	s.initializers[value] = function
}

func (s *setup) needTuple(size int) {
	if !slices.Contains(s.tuples, size) {
		s.tuples = append(s.tuples, size)
	}
}

// programFile returns the file that declares SynclabProgram.
func (w *rewriter) programFile(name string, blocks []site) string {
	if obj := w.Types.Scope().Lookup(programName); obj != nil && w.open == nil {
		w.refuse(obj.Pos(), "the grader needs the name %s; choose another", programName)
	}
	var out strings.Builder
	stress := w.prefix + "stress"
	fmt.Fprintf(&out, "package %s\n\nimport (\n%shook %q\n%s %q\n)\n\n", name, w.prefix, hookPath, stress, stressPath)
	opening, closing := "var "+programName+" = ", ""
	if w.open != nil {
		opening, closing = fmt.Sprintf("%svar %ssites %[2]shook.Int\n\nfunc init() { %[2]ssites = %[2]shook.Register(", w.aliases(), w.prefix), ") }"
	}
	fmt.Fprintf(&out, "%s%s.Program{Init: %ssetup, Digest: %#x, Sites: []%[2]s.Site{\n{},\n", opening, stress, w.prefix, w.digest(func(ast.Node) bool { return false }))
	for _, s := range w.sites.list {
		fmt.Fprintf(&out, "{File: %q, Line: %d, Text: %q, Object: %q", s.file, s.line, s.text, s.object)
		if s.into != "" || s.role != 0 {
			fmt.Fprintf(&out, ", Into: %q, Role: %d", s.into, s.role)
		}
		out.WriteString("},\n")
	}
	fmt.Fprintf(&out, "}, Blocks: []%s.Site{\n", stress)
	for _, b := range blocks {
		fmt.Fprintf(&out, "{File: %q, Line: %d},\n", b.file, b.line)
	}
	if w.open == nil {
		fmt.Fprintf(&out, "}, Faultless: %s, Files: %d, Silent: %#x, Outline: %q, Receivers: []%s.Receiver{%s", w.boolean(w.faultless()), len(w.written()), w.digest(w.printing), w.outline(), stress, w.receivers())
	} else if w.open.Outlined {
		fmt.Fprintf(&out, "}, Outline: %q, Receivers: []%s.Receiver{%s", w.outline(), stress, w.receivers())
	}
	fmt.Fprintf(&out, "}, Constants: []%shook.Int64{%s}}%s\n\nfunc %[1]ssetup() {\n%[4]s\n", w.prefix, join(w.constants()), closing, w.hook("Enter"))
	for _, v := range w.setup.variables {
		fmt.Fprintln(&out, w.hook("Reset", "&"+v))
		if w.open == nil {
			fmt.Fprintln(&out, w.hook("Watch", strconv.Quote(v), "&"+v))
		}
	}
	for _, initializer := range w.Info.InitOrder {
		fmt.Fprintln(&out, w.setup.initializers[initializer.Rhs]+"()")
	}
	for _, init := range w.setup.inits {
		fmt.Fprintln(&out, init+"()")
	}
	out.WriteString("}\n")
	for _, size := range w.setup.tuples {
		out.WriteString(w.tuple(size))
	}
	return out.String()
}

// faultless reports whether the code has no wait or store that may fail for no reason.
func (w *rewriter) faultless() bool {
	for _, obj := range w.Info.Uses {
		if p := obj.Pkg(); p != nil && strings.Contains(p.Path(), "/given/") && slices.Contains(words("Cond NewCond FutexWait Word"), obj.Name()) {
			return false
		}
	}
	return true
}

// tuple declares the means to carry several values through a hook as one.
func (w *rewriter) tuple(size int) string {
	var types, fields, names, selected []string
	for i := range size {
		t, name := "T"+itoa(i), "v"+itoa(i)
		types, fields = append(types, t), append(fields, name+" "+t)
		names, selected = append(names, name), append(selected, "t."+name)
	}
	return fmt.Sprintf(`
type %[1]stuple%[2]d[%[3]s interface{}] struct{ %[4]s }

func %[1]spack%[2]d[%[3]s interface{}](%[5]s) %[1]stuple%[2]d[%[3]s] { return %[1]stuple%[2]d[%[3]s]{%[6]s} }

func (t %[1]stuple%[2]d[%[3]s]) unpack() (%[3]s) { return %[7]s }
`, w.prefix, size, join(types), strings.Join(fields, "; "), join(fields), join(names), join(selected))
}

// digest sums up the tokens of the package, without what comments, layout and the
// names of the package and its files add, and without the nodes to omit.
func (w *rewriter) digest(omit func(ast.Node) bool) uint32 {
	var sum uint32
	for i, f := range w.Files {
		text, offset := []byte(w.Text[i]), w.Fset.File(f.Package).Offset
		ast.Inspect(f, func(n ast.Node) bool {
			if n == nil || !omit(n) {
				return true
			}
			copy(text[offset(n.Pos()):], strings.Repeat(" ", int(n.End()-n.Pos())))
			return false
		})
		text = text[offset(f.Name.End()):]
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile("", -1, len(text)), text, nil, 0)
		h := crc32.NewIEEE()
		for _, tok, literal := s.Scan(); tok != token.EOF; _, tok, literal = s.Scan() {
			if tok != token.SEMICOLON && tok != token.COMMA {
				fmt.Fprintln(h, tok, literal)
			}
		}
		sum += h.Sum32()
	}
	return sum
}

// boolean returns a constant that holds even where true and false are shadowed.
func (w *rewriter) boolean(b bool) string {
	if b {
		return w.hookName("True")
	}
	return "!" + w.hookName("True")
}
