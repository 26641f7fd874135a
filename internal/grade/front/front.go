// Package front is the part of grading that reads a submission's source: the
// rules, then the rewriter. Its input and output are plain data, so that it can
// run in a process of its own, under a cap on memory and time.
package front

import (
	"context"
	"fmt"
	"go/token"
	"go/types"
	"math"
	"runtime"

	"github.com/synclab-kit/synclab/fault"
	"github.com/synclab-kit/synclab/internal/grade/rules"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
)

// Suite names a suite function.
type Suite struct {
	Path, Func string
	// Own is the compiled package, when it is an assignment's and not the kit's.
	Own []toolchain.Archive
}

// Signature looks the function up.
func (s Suite) Signature(importer types.Importer) (*types.Signature, error) {
	pkg, err := importer.Import(s.Path)
	if err != nil {
		return nil, err
	}
	f, ok := pkg.Scope().Lookup(s.Func).(*types.Func)
	if !ok || !f.Exported() {
		return nil, fmt.Errorf("package %s has no exported function %s to use as the suite", pkg.Name(), s.Func)
	}
	return f.Signature(), nil
}

// Job is a submission and what is asked of it.
type Job struct {
	Sources      []result.Source
	Suite        Suite
	Blocks       []rules.Block
	ExtraImports []string
	IgnoreRules  bool
}

// Output is either problems, or code to compile.
type Output struct {
	Problems []result.Problem
	// Rewritten runs under the scheduler, and Plain on real goroutines.
	Rewritten, Plain []result.Source
	// Globals is the size of the package's variables, in bytes.
	Globals int64
}

// Run checks and rewrites a submission. An error is the grader's own fault.
func Run(ctx context.Context, tc *toolchain.Toolchain, job Job) (Output, error) {
	return check(tc.Importer(ctx, token.NewFileSet(), job.Suite.Own...), job)
}

func check(importer types.Importer, job Job) (out Output, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("reading the code crashed the grader: %v", cause)
		}
	}()
	suite, err := job.Suite.Signature(importer)
	if err != nil {
		return Output{}, err
	}
	pkg, problems, err := rules.Check(job.Sources, rules.Config{
		Importer: importer, Suite: suite,
		Blocks: job.Blocks, ExtraImports: job.ExtraImports, IgnoreRules: job.IgnoreRules,
	})
	if err != nil || len(problems) > 0 {
		return Output{Problems: problems}, err
	}
	name := pkg.Types.Name()
	if name == "main" {
		name = "submission"
	}
	out = Output{Plain: pkg.Native(name), Globals: globals(pkg.Types)}
	files, refusals := fault.Rewrite((*fault.Package)(pkg), name)
	for _, r := range refusals {
		out.Problems = append(out.Problems, result.Problem{Kind: result.Rule, Message: r.Message, File: r.Pos.Filename, Line: r.Pos.Line})
	}
	for _, f := range files {
		out.Rewritten = append(out.Rewritten, result.Source(f))
	}
	return out, nil
}

func globals(pkg *types.Package) int64 {
	sizes := types.SizesFor("gc", runtime.GOARCH)
	var total int64
	for _, name := range pkg.Scope().Names() {
		if v, ok := pkg.Scope().Lookup(name).(*types.Var); ok {
			size := sizes.Sizeof(v.Type())
			if size < 0 || size > math.MaxInt64-total { // negative means too large to count
				return math.MaxInt64
			}
			total += size
		}
	}
	return total
}
