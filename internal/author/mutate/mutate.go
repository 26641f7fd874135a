// Package mutate makes one small change at a time to an answer: mutants of a right one, to
// measure how much a suite notices, and repairs that may mend a wrong one.
package mutate

import (
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"strings"

	"github.com/synclab-kit/synclab/fault"
)

// Operator names a kind of change.
type Operator string

// The operators.
const (
	Drop      Operator = "drop"
	Swap      Operator = "swap"
	Unlocked  Operator = "unlocked"
	ForToIf   Operator = "for-to-if"
	WakeOne   Operator = "wake-one"
	Other     Operator = "other"
	OffByOne  Operator = "off-by-one"
	Negate    Operator = "negate"
	Plain     Operator = "plain"
	SplitStep Operator = "split"
)

// Operators lists them all.
func Operators() []Operator {
	return []Operator{Drop, Swap, Unlocked, ForToIf, WakeOne, Other, OffByOne, Negate, Plain, SplitStep}
}

// Mutant is a file with one change.
type Mutant struct {
	Operator Operator
	// Name says in which declaration what was changed, as in "Semaphore.V: drop
	// `s.permits++`". It is unique in the file, and has no line number, so that it
	// outlasts edits elsewhere.
	Name string
	Text string
}

// Set is the mutants of one file.
type Set struct {
	// Original is the file, formatted as the mutants are.
	Original string
	// Mutants all type-check, and all differ.
	Mutants []Mutant
}

// File returns the mutants of a package of one file.
func File(text string, importer types.Importer) (Set, error) {
	formatted, err := format.Source([]byte(text))
	if err != nil {
		return Set{}, err
	}
	s, err := load(string(formatted), importer)
	if err != nil {
		return Set{}, err
	}
	set := Set{Original: s.text}
	seen, names := map[string]bool{tokens(s.text): true}, map[string]int{}
	s.walk(s.visit)
	for _, c := range s.found {
		// Numbered before any is discarded, so that a number depends on less.
		if names[c.name]++; names[c.name] > 1 {
			c.name += fmt.Sprintf(" (%d)", names[c.name])
		}
		changed, err := format.Source([]byte(s.apply(c.edits)))
		if err != nil {
			continue
		}
		key := tokens(string(changed))
		if seen[key] {
			continue
		}
		seen[key] = true
		if _, err := load(string(changed), importer); err == nil {
			set.Mutants = append(set.Mutants, Mutant{c.operator, c.name, string(changed)})
		}
	}
	return set, nil
}

// load is parse for a package of one file, which must have no error.
func load(text string, importer types.Importer) (*source, error) {
	s, err := parse(text, nil, importer)
	if err == nil && len(s.errors) > 0 {
		err = s.errors[0]
	}
	return s, err
}

// parse type-checks a file with the others of its package, and keeps any errors of that.
func parse(text string, others []string, importer types.Importer) (*source, error) {
	s := &source{text: text, fset: token.NewFileSet(), info: fault.NewInfo()}
	var err error
	if s.file, err = parser.ParseFile(s.fset, "", text, parser.SkipObjectResolution); err != nil {
		return nil, err
	}
	files := []*ast.File{s.file}
	for _, other := range others {
		if file, err := parser.ParseFile(s.fset, "", other, parser.SkipObjectResolution); err == nil {
			files = append(files, file)
		}
	}
	config := types.Config{Importer: importer, Error: func(err error) { s.errors = append(s.errors, err) }}
	s.pkg, _ = config.Check("answer", s.fset, files, s.info)
	return s, nil
}

// walk visits every node of the code that is graded.
func (s *source) walk(visit func(ast.Node)) {
	for _, decl := range s.file.Decls {
		if s.owner = declName(decl); s.owner == "main" {
			continue // a demo
		}
		ast.PreorderStack(decl, nil, func(n ast.Node, stack []ast.Node) bool {
			s.stack = stack
			visit(n)
			return true
		})
	}
}

func (s *source) visit(n ast.Node) {
	switch n := n.(type) {
	case *ast.BlockStmt:
		s.statements(n.List)
	case *ast.CommClause:
		s.statements(n.Body)
	case *ast.CaseClause:
		s.statements(n.Body)
		for _, test := range n.List {
			s.negate(test)
		}
	case *ast.IfStmt:
		s.negate(n.Cond)
	case *ast.ForStmt:
		s.forToIf(n)
		s.negate(n.Cond)
	case *ast.BinaryExpr:
		s.shiftBound(n)
	case *ast.BasicLit:
		s.shiftLiteral(n)
	case *ast.Ident:
		s.shiftParameter(n)
		s.otherVariable(n)
	case *ast.SelectorExpr:
		s.otherField(n)
	case *ast.CallExpr:
		s.wakeOne(n)
		s.otherCondition(n)
		s.weakenAtomic(n)
	}
}

func declName(decl ast.Decl) string {
	switch d := decl.(type) {
	case *ast.FuncDecl:
		if d.Recv == nil {
			return d.Name.Name
		}
		receiver, _, _ := strings.Cut(strings.TrimPrefix(types.ExprString(d.Recv.List[0].Type), "*"), "[")
		return receiver + "." + d.Name.Name
	case *ast.GenDecl:
		return d.Tok.String()
	}
	return ""
}
