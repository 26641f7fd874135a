package rules

import (
	"fmt"
	"go/ast"

	"github.com/synclab-kit/synclab/internal/result"
)

// The limits on source code. An answer is about a hundredth of each.
const (
	maxBytes = 1 << 20
	maxFiles = 200
	maxNodes = 200_000
	maxDepth = 1000
)

var tooDeep = fmt.Sprintf("the code is nested more than %d levels deep", maxDepth)

func checkSize(sources []result.Source) []result.Problem {
	if len(sources) > maxFiles {
		return []result.Problem{{Kind: result.Limit, Message: fmt.Sprintf("the package has %d files; the limit is %d", len(sources), maxFiles)}}
	}
	size := 0
	for _, source := range sources {
		if size += len(source.Text); size > maxBytes {
			return []result.Problem{{Kind: result.Limit, File: source.Name, Message: fmt.Sprintf("the package has more than %d MiB of source", maxBytes>>20)}}
		}
	}
	return nil
}

// checkDepth bounds the syntax tree, over which every later stage recurses.
func (p *Package) checkDepth() []result.Problem {
	var problems []result.Problem
	nodes := 0
	for _, f := range p.Files {
		ast.PreorderStack(f, nil, func(n ast.Node, stack []ast.Node) bool {
			switch nodes++; {
			case problems != nil:
			case len(stack) > maxDepth:
				problems = append(problems, p.problem(result.Limit, n.Pos(), "%s", tooDeep))
			case nodes > maxNodes:
				problems = append(problems, p.problem(result.Limit, n.Pos(), "the package has more than %d expressions and statements", maxNodes))
			}
			return problems == nil
		})
	}
	return problems
}
