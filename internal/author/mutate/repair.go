package mutate

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/format"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// undone says what a mutation undoes, where it makes wrong code right.
var undone = map[Operator]result.Mistake{
	Drop: result.Superfluous, ForToIf: result.ForForIf, WakeOne: result.WakesAll, Other: result.WrongVariable, OffByOne: result.WrongValue, Negate: result.WrongTest,
}

// Repair is a small change that may make a wrong answer right.
type Repair struct {
	Mistake result.Mistake
	// Lines are those of the original that it changes, or adds a line beside.
	Lines []int
	// Text returns the changed file, or false if that no longer type-checks.
	Text func() (string, bool)
}

// Repairs returns the repairs of one file, in the order of its lines. others are the rest of its
// package. The layout of the file is kept, so that a diff applies to it.
func Repairs(text string, others []string, importer types.Importer) ([]Repair, error) {
	s, err := parse(text, others, importer)
	if err != nil {
		return nil, err
	}
	formatted, err := format.Source([]byte(text))
	tidy := err == nil && string(formatted) == text
	finish := func(edits []edit) (string, bool) {
		again, err := parse(s.apply(edits), others, importer)
		if err != nil {
			return "", false
		}
		unused := again.unusedImports()
		changed := again.apply(unused)
		if formatted, err := format.Source([]byte(changed)); err == nil && tidy {
			changed = string(formatted)
		}
		// The original may have errors too, in a demo that is never graded.
		return changed, len(again.errors)-len(unused) <= len(s.errors)
	}
	s.walk(s.repair)
	s.repairFile()
	var repairs []Repair
	seen := map[string]bool{tokens(text): true}
	for _, c := range s.found {
		mistake := cmp.Or(c.mistake, undone[c.operator])
		if key := tokens(s.apply(c.edits)); mistake != "" && !seen[key] {
			seen[key] = true
			r := Repair{Mistake: mistake, Text: func() (string, bool) { return finish(c.edits) }}
			for _, e := range c.edits {
				r.Lines = append(r.Lines, s.fset.Position(min(e.from+1, e.to)).Line)
			}
			repairs = append(repairs, r)
		}
	}
	return repairs, nil
}

// unusedImports removes the imports that the type checker has complained of.
func (s *source) unusedImports() (edits []edit) {
	for _, decl := range s.file.Decls {
		d, ok := decl.(*ast.GenDecl)
		if !ok || d.Tok != token.IMPORT {
			continue
		}
		for _, spec := range d.Specs {
			var whole ast.Node = spec
			if !d.Lparen.IsValid() {
				whole = d
			}
			if slices.ContainsFunc(s.errors, func(err error) bool {
				e, _ := errors.AsType[types.Error](err)
				return e.Soft && e.Pos == spec.Pos()
			}) {
				edits = append(edits, s.remove(whole))
			}
		}
	}
	return edits
}

// repair tries the repairs of one node, and then its mutations: a mistake is one in reverse.
func (s *source) repair(n ast.Node) {
	switch n := n.(type) {
	case *ast.FuncDecl:
		s.lockWhole(n)
	case *ast.BlockStmt:
		s.repairBlock(n.List)
	case *ast.CommClause:
		s.repairBlock(n.Body)
	case *ast.CaseClause:
		s.repairBlock(n.Body)
	case *ast.IfStmt:
		s.ifToFor(n)
		s.alwaysWake(n)
		s.testAndSet(n)
		s.amendTest(n.Cond, n.Body)
	case *ast.ForStmt:
		s.sleepInstead(n.Body.List)
		s.neverGiveUp(n, n.Body)
		s.amendTest(n.Cond, n.Body)
	case *ast.RangeStmt:
		s.neverGiveUp(n, n.Body)
	case *ast.CallExpr:
		s.wakeAll(n)
		s.dropClamp(n)
	case *ast.BinaryExpr:
		s.otherOperator(n)
	case *ast.BasicLit:
		s.raiseLimit(n)
	case *ast.Ident:
		s.readAgain(n)
		s.otherTruth(n)
	case *ast.SelectorExpr:
		s.otherCounter(n)
	}
	s.visit(n)
}

// habits are the mistakes of which all repairs are twins.
var habits = []result.Mistake{result.IfForFor, result.WakesOne, result.WakesSometimes, result.GivesUp, result.TwoSteps, result.LockDropped, result.Polls}

// repairFile tries the repairs that take several places at once.
func (s *source) repairFile() {
	// Who makes a mistake in one method tends to make it in its counterpart.
	var all []change
	for _, c := range s.found {
		i := slices.IndexFunc(all, func(d change) bool { return d.mistake == c.mistake && d.twin == c.twin })
		switch {
		case c.twin == "" && !slices.Contains(habits, c.mistake):
		case i < 0:
			all = append(all, change{mistake: c.mistake, twin: c.twin, edits: slices.Clone(c.edits)})
		case !slices.ContainsFunc(c.edits, func(e edit) bool { return slices.ContainsFunc(all[i].edits, e.overlaps) }):
			all[i].edits = append(all[i].edits, c.edits...)
		}
	}
	s.found = append(s.found, all...)
	s.pointerReceivers()
	s.widenIntegers()
	s.ownState()
}

func (s *source) mend(mistake result.Mistake, edits ...edit) {
	if len(edits) > 0 {
		s.found = append(s.found, change{mistake: mistake, edits: edits})
	}
}

// twins marks the last repair as one of those that are also tried together.
func (s *source) twins(shape ...any) { s.found[len(s.found)-1].twin = fmt.Sprintln(shape...) }

func (e edit) overlaps(f edit) bool { return e.from < f.to && f.from < e.to }

// indent returns the white space that begins the line of n.
func (s *source) indent(n ast.Node) string {
	line := s.text[strings.LastIndexByte(s.text[:s.offset(n.Pos())], '\n')+1:]
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

func (s *source) above(n ast.Node, text string) edit {
	return edit{n.Pos(), n.Pos(), text + "\n" + s.indent(n)}
}

// below leaves a comment after n where it is.
func (s *source) below(n ast.Node, text string) edit {
	at := n.End()
	if rest, _, _ := strings.Cut(s.text[s.offset(at):], "\n"); strings.HasPrefix(strings.TrimSpace(rest), "//") {
		at += token.Pos(len(rest))
	}
	return edit{at, at, "\n" + s.indent(n) + text}
}

// function returns the declaration around the node being visited, or nil.
func (s *source) function() *ast.FuncDecl {
	if len(s.stack) == 0 {
		return nil
	}
	f, _ := s.stack[0].(*ast.FuncDecl)
	return f
}

// self returns the name of a method's receiver and its type, or "" and nil.
func (s *source) self(f *ast.FuncDecl) (string, types.Type) {
	if f == nil || f.Recv == nil || len(f.Recv.List) == 0 || len(f.Recv.List[0].Names) == 0 {
		return "", nil
	}
	object := s.info.Defs[f.Recv.List[0].Names[0]]
	if object == nil {
		return "", nil
	}
	return object.Name(), pointee(object.Type())
}

// fields spells the fields of a method's receiver whose type matches.
func (s *source) fields(f *ast.FuncDecl, matches func(types.Type) bool) (list []string) {
	name, t := s.self(f)
	if t == nil {
		return nil
	}
	if st, ok := t.Underlying().(*types.Struct); ok {
		for field := range st.Fields() {
			if matches(field.Type()) {
				list = append(list, name+"."+field.Name())
			}
		}
	}
	return list
}

// named matches the library's types of that name, and pointers to them.
func (s *source) named(name string) func(types.Type) bool {
	return func(t types.Type) bool {
		n, ok := types.Unalias(pointee(t)).(*types.Named)
		return ok && n.Obj().Pkg() != s.pkg && n.Obj().Name() == name
	}
}

func basic(kind types.BasicInfo) func(types.Type) bool {
	return func(t types.Type) bool {
		b, ok := t.Underlying().(*types.Basic)
		return ok && b.Info()&kind != 0
	}
}

// What library calls do, by their names.
var (
	waits    = []string{"Wait", "FutexWait", "Sleep", "SleepAndRelease", "P"}
	wakes    = []string{"Signal", "Broadcast", "FutexWake", "Ready", "V"}
	acquires = []string{"Lock", "RLock", "P", "Enter", "DisableInterrupts"}
	frees    = []string{"Unlock", "RUnlock", "V", "Exit", "EnableInterrupts", "RestoreInterrupts"}
	steps    = []string{"Load", "Store", "Add", "Swap", "CompareAndSwap", "TestAndSet", "LoadLinked", "StoreConditional", "SetPriority"}
)

// calls reports whether n runs one of the library's functions with these names, also by way of
// the file's own.
func (s *source) calls(n ast.Node, names ...[]string) bool {
	all, seen := slices.Concat(names...), map[*ast.FuncDecl]bool{}
	for todo := []ast.Node{n}; len(todo) > 0; todo = todo[1:] {
		for inner := range ast.Preorder(todo[0]) {
			call, ok := inner.(*ast.CallExpr)
			if !ok {
				continue
			}
			if _, name := s.library(call); slices.Contains(all, name) {
				return true
			}
			if f := s.declaration(call); f != nil && !seen[f] {
				seen[f], todo = true, append(todo, f)
			}
		}
	}
	return false
}
