// Package rules decides whether a submission may be built: it parses and
// type-checks the code, holds it to the safety and building-block rules, and
// fits it to the assignment's interface. It runs none of the code.
package rules

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/synclab-kit/synclab/internal/result"
)

// Config is what an assignment and a course ask of a submission.
type Config struct {
	// Importer must know StandardImports, the given packages and ExtraImports.
	// If Check runs in parallel, so does the importer.
	Importer types.Importer
	// Suite is the suite function's signature, from the same importer. Its only
	// parameter is the factory that New has to fit.
	Suite *types.Signature
	// Blocks are the ways to synchronize that the assignment allows.
	Blocks []Block
	// ExtraImports are the packages that the course allows besides.
	ExtraImports []string
	// IgnoreRules lifts the building-block rule, and no other.
	IgnoreRules bool
}

// Package is a submission that passed, without its demo and with the adapter
// as its last file. It converts to a fault.Package.
type Package struct {
	Fset  *token.FileSet
	Files []*ast.File
	// Text[i] is what Files[i] was parsed from. Lines are the student's.
	Text  []string
	Types *types.Package
	Info  *types.Info
}

// Check returns the checked package, or the problems that reject it. An error
// is the grader's own fault, such as an importer that fails on an allowed package.
//
// Size, nesting and the growth of types are limited, but type-checking has no
// bound in general: check hostile code in a process with caps on time and memory.
func Check(sources []result.Source, cfg Config) (*Package, []result.Problem, error) {
	want, err := factoryOf(cfg.Suite)
	if err != nil {
		return nil, nil, err
	}
	pkg, problems, err := check(sources, cfg, want)
	if err != nil {
		return nil, nil, err
	}
	if len(problems) > 0 {
		return nil, tidy(problems), nil
	}
	return pkg, nil, nil
}

func check(sources []result.Source, cfg Config, want factory) (*Package, []result.Problem, error) {
	p, problems := prepare(sources, cfg, want)
	if len(problems) > 0 {
		return nil, problems, nil
	}
	if problems, err := p.typeCheck(cfg.Importer); len(problems) > 0 || err != nil {
		return nil, problems, err
	}
	adapter, problems := p.fit(want)
	if problems = append(problems, p.checkUses(cfg)...); len(problems) > 0 {
		return nil, problems, nil
	}
	if problems := p.add(result.Source{Name: AdapterFile, Text: adapter}); len(problems) > 0 {
		return nil, nil, fmt.Errorf("the generated adapter does not parse: %s", problems[0].Message)
	}
	problems, err := p.typeCheck(cfg.Importer)
	for i, problem := range problems {
		// Only a redeclared built-in name, such as int, can break the adapter.
		if problem.File == AdapterFile {
			problems[i] = p.problem(result.Interface, p.Types.Scope().Lookup("New").Pos(),
				"New cannot be called as %s: %s", want.signature(), problem.Message)
		}
	}
	return p, problems, err
}

// prepare does everything that needs no types, so that the type checker never
// meets a forbidden import or a program built to exhaust it.
func prepare(sources []result.Source, cfg Config, want factory) (*Package, []result.Problem) {
	if len(sources) == 0 {
		return nil, []result.Problem{{Kind: result.Missing, Message: "there is no Go file to grade"}}
	}
	if problems := checkSize(sources); len(problems) > 0 {
		return nil, problems
	}
	p, problems := parse(sources)
	if len(problems) > 0 {
		return nil, problems
	}
	if problems := p.checkDepth(); len(problems) > 0 {
		return nil, problems
	}
	if p, problems = parse(p.edited(p.demoEdits(want.methodNames()))); len(problems) > 0 {
		return nil, problems
	}
	if problems := append(p.checkSafety(cfg), p.checkGrowth()...); len(problems) > 0 {
		return nil, problems
	}
	return parse(p.edited(append(p.directiveEdits(), p.renameEdits(p.name())...)))
}

func (p *Package) problem(kind result.ProblemKind, pos token.Pos, format string, args ...any) result.Problem {
	at := p.Fset.PositionFor(pos, false)
	return result.Problem{Kind: kind, Message: fmt.Sprintf(format, args...), File: at.Filename, Line: at.Line}
}

const (
	maxProblems = 10
	maxMessage  = 600
)

// tidy sorts problems by place and cuts them to what a student will read.
func tidy(problems []result.Problem) []result.Problem {
	seen := map[result.Problem]bool{}
	problems = slices.DeleteFunc(problems, func(p result.Problem) bool {
		repeated := seen[p]
		seen[p] = true
		return repeated
	})
	slices.SortStableFunc(problems, func(a, b result.Problem) int {
		order := cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Kind, b.Kind))
		if a.Kind == result.Build {
			return order // the type checker reports a cause before its effects
		}
		return cmp.Or(order, cmp.Compare(a.Message, b.Message))
	})
	problems = problems[:min(len(problems), maxProblems)]
	for i, problem := range problems {
		if text := []rune(problem.Message); len(text) > maxMessage {
			problems[i].Message = string(text[:maxMessage]) + "..."
		}
	}
	return problems
}
