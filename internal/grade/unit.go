package grade

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"

	"github.com/synclab-kit/synclab/internal/grade/child"
	"github.com/synclab-kit/synclab/internal/grade/front"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
)

// Package variables take memory in every process that they are linked into.
const (
	sharedGlobals = 1 << 20
	maxGlobals    = 128 << 20
)

// unit is one distinct piece of code on its way through the pipeline. Once it
// has problems or an error, later stages pass it by.
type unit struct {
	sources []result.Source
	digest  string
	failed  string // see Input.Failed
	// lonely says that it is all that there is to grade, so the other jobs are idle.
	lonely bool

	dir     string
	code    front.Output
	archive toolchain.Archive
	exe     string // of a shared link
	subject int

	outcome outcome
	err     error
}

func newUnit(sources []result.Source) *unit {
	h := sha256.New()
	for _, s := range sources {
		fmt.Fprintf(h, "%q %d\n%s", s.Name, len(s.Text), s.Text)
	}
	return &unit{sources: sources, digest: fmt.Sprintf("%x", h.Sum(nil)[:16])}
}

// path is the import path. It can show in a panic's message, so it depends on
// the code alone, not on who shares the link.
func (u *unit) path() string { return "submission/" + u.digest }

func (u *unit) stopped() bool { return u.err != nil || len(u.outcome.Problems) > 0 }

func (u *unit) shares() bool { return !u.stopped() && u.code.Globals <= sharedGlobals }

// imports lists what the code that passed the rules imports.
func (u *unit) imports() (paths []string) {
	for _, file := range u.code.Plain {
		paths = append(paths, toolchain.Imports(file)...)
	}
	return paths
}

func (u *unit) reject(kind result.ProblemKind, message string) {
	u.outcome.Problems = []result.Problem{{Kind: kind, Message: message}}
}

// compile takes u through the rules, the rewriter and the compiler.
func (g *Grader) compile(ctx context.Context, dir string, u *unit) {
	u.dir = filepath.Join(dir, u.digest)
	job := g.job
	job.Sources = u.sources
	if g.config.Front != nil {
		u.code, u.err = front.RunIn(ctx, g.config.Front, g.tc, job)
	} else {
		u.code, u.err = front.Run(ctx, g.tc, job)
	}
	if u.outcome.Problems = u.code.Problems; u.stopped() {
		return
	}
	if u.code.Globals > maxGlobals {
		u.reject(result.Limit, fmt.Sprintf("the package's variables take more than %d MiB", maxGlobals>>20))
		return
	}
	var err error
	u.archive, err = g.tc.Compile(ctx, u.dir, u.path(), u.code.Rewritten)
	_, refused := errors.AsType[*toolchain.ToolError](err)
	switch {
	case errors.Is(err, toolchain.ErrLimit):
		u.reject(result.Limit, "compiling the code needs too much time or memory")
	case refused:
		g.blame(ctx, u, err)
	default:
		u.err = err
	}
}

// linkShared links units together. If that fails they are left without an
// executable, and each is linked alone when its turn comes.
func (g *Grader) linkShared(ctx context.Context, dir string, units []*unit) {
	var archives []toolchain.Archive
	for _, u := range units {
		archives = append(archives, u.archive)
	}
	if exe, err := g.suite.link(ctx, g.tc, filepath.Join(dir, "main"), archives, true); err == nil {
		for i, u := range units {
			u.exe, u.subject = exe, i
		}
	}
}

// explore runs u under the scheduler.
func (g *Grader) explore(ctx context.Context, u *unit, w *worker, replay string) (child.Report, error) {
	options := child.Options{
		Seed: g.config.Seed, Replay: replay, Unfold: g.config.Unfold && replay != "", Prove: g.config.Prove,
		FailFast: g.failFast(), Failed: u.failed, Backstop: g.config.Backstop, Alone: w.alone,
		Spread: u.lonely,
	}
	if u.exe != "" {
		report, err := g.program(u, u.exe, u.subject).Run(ctx, options)
		if !errors.Is(err, child.ErrStillborn) {
			return report, err
		}
	}
	exe, err := g.suite.link(ctx, g.tc, filepath.Join(u.dir, "main"), []toolchain.Archive{u.archive}, true)
	if err != nil {
		return child.Report{}, err
	}
	return g.program(u, exe, 0).Run(ctx, options)
}

func (g *Grader) judge(ctx context.Context, u *unit, w *worker) {
	defer os.RemoveAll(u.dir)
	if u.stopped() {
		return
	}
	nativeCtx, stopNative := context.WithCancel(ctx)
	native := sync.OnceValues(func() (*natively, error) { return g.native(nativeCtx, u) })
	var early sync.WaitGroup
	defer early.Wait()
	defer stopNative()
	if u.lonely && g.config.Native {
		early.Go(func() { _, _ = native() })
	}
	if u.outcome.Report, u.err = g.explore(ctx, u, w, ""); u.err == nil && g.config.Recheck {
		u.err = g.recheck(ctx, u, w)
	}
	if u.err == nil && g.seesThroughAssertions() {
		u.outcome.Unasserted, u.err = g.unasserted(ctx, u, w)
	}
	// If the basics fail there is no pass to cross-check, only time-outs to wait for.
	if u.err == nil && g.config.Native && u.outcome.basicPassed() {
		u.outcome.Natively, u.err = native()
	}
}

// program is u under the scheduler.
func (g *Grader) program(u *unit, exe string, subject int) child.Program {
	p := child.Program{Exe: exe, Subject: subject, Package: u.path(), Confine: g.confine(false), Proving: g.config.Proving}
	for _, s := range u.sources {
		p.Files = append(p.Files, s.Name)
	}
	// Of the usual packages only log can exit, and its stand-in does not.
	p.CannotExit = !slices.ContainsFunc(u.imports(), func(path string) bool { return slices.Contains(g.config.ExtraImports, path) })
	return p
}

// nativeProgram is u on real goroutines.
func (g *Grader) nativeProgram(u *unit, exe string, subject int) child.Program {
	p := g.program(u, exe, subject)
	p.CannotExit, p.Parallel, p.Confine = false, true, g.confine(g.Races())
	return p
}

func (g *Grader) confine(race bool) func(*exec.Cmd) {
	if g.config.Confine == nil {
		return nil
	}
	return func(cmd *exec.Cmd) { g.config.Confine(cmd, race) }
}
