// Package fault rewrites ordinary Go so that it runs under the scheduler of
// package stress.
package fault

import (
	"go/ast"
	"go/token"
	"go/types"
)

// Package is type-checked student code.
type Package struct {
	Fset  *token.FileSet
	Files []*ast.File
	Text  []string // Text[i] is the exact text that Files[i] was parsed from
	Types *types.Package
	Info  *types.Info // with every map filled in
}

// File is one rewritten source file.
type File struct{ Name, Text string }

// Refusal names something that the scheduler cannot control.
type Refusal struct {
	Pos     token.Position
	Message string
}

// Rewrite returns the files of a package called name, which must not be main.
func Rewrite(p *Package, name string) ([]File, []Refusal) {
	return nil, []Refusal{{Message: "the rewriter is not built yet"}}
}
