package mutate

import (
	"cmp"
	"go/ast"
	"go/format"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// Mistake names what a repair undoes, in words for an instructor.
type Mistake string

// The mistakes.
const (
	IfForFor       Mistake = "`if` for `for` around a wait"
	ForForIf       Mistake = "a loop that should run at most once"
	WakesOne       Mistake = "one waiter is woken where all must be"
	WakesAll       Mistake = "all waiters are woken where one must be"
	WakesSometimes Mistake = "a wake-up is given only in some cases"
	NoWakeUp       Mistake = "a wake-up or release is missing"
	CopiedReceiver Mistake = "a value receiver copies the instance"
	Unguarded      Mistake = "shared state is used outside the lock"
	LockDropped    Mistake = "the lock is dropped in the middle of an operation"
	StaleValue     Mistake = "a value is read too early, and used when it is stale"
	WrongOrder     Mistake = "steps are in the wrong order"
	TwoSteps       Mistake = "two steps where one atomic step is needed"
	WrongVariable  Mistake = "the wrong lock, condition or field is used"
	WrongTest      Mistake = "a condition is wrong or incomplete"
	WrongValue     Mistake = "a value is wrong, or off by one"
	Superfluous    Mistake = "a statement too many"
	GivesUp        Mistake = "a loop gives up after a fixed number of tries"
	NarrowInteger  Mistake = "an integer type is too narrow"
	FixedLimit     Mistake = "a count or size is limited"
	SharedState    Mistake = "state is kept in a package variable"
)

// undone says what a mutation undoes, where it makes wrong code right.
var undone = map[Operator]Mistake{
	Drop: Superfluous, ForToIf: ForForIf, WakeOne: WakesAll, Other: WrongVariable, OffByOne: WrongValue, Negate: WrongTest,
}

// Repair is a small change that may make a wrong answer right.
type Repair struct {
	Mistake Mistake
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
		changed := s.apply(edits)
		if formatted, err := format.Source([]byte(changed)); err == nil && tidy {
			changed = string(formatted)
		}
		// The original may have errors too, in a demo that is never graded.
		again, err := parse(changed, others, importer)
		return changed, err == nil && len(again.errors) <= len(s.errors)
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

// repairFile tries the repairs that take several places at once.
func (s *source) repairFile() {
	// Who makes one of these mistakes tends to make it everywhere.
	for _, mistake := range []Mistake{IfForFor, WakesOne, WakesSometimes, GivesUp, TwoSteps} {
		var edits []edit
		for _, c := range s.found {
			if c.mistake == mistake && !slices.ContainsFunc(c.edits, func(e edit) bool { return slices.ContainsFunc(edits, e.overlaps) }) {
				edits = append(edits, c.edits...)
			}
		}
		s.mend(mistake, edits...)
	}
	s.pointerReceivers()
	s.widenIntegers()
	s.ownState()
}

func (s *source) mend(mistake Mistake, edits ...edit) {
	if len(edits) > 0 {
		s.found = append(s.found, change{mistake: mistake, edits: edits})
	}
}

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
