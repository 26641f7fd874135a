// Package grade is the pipeline from source code to a score: rules, rewriter,
// compiler, child process, weights. The grader command and a workspace's tests
// are two fronts on it, so it holds no answers and needs few dependencies.
package grade

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"time"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade/front"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
)

// DefaultSeed is the seed of a run that names none.
const DefaultSeed = 1

// defaultBackstop is many times what the slowest scene takes.
const defaultBackstop = 10 * time.Second

// Config says how to grade. Only Toolchain and Assignment are required.
type Config struct {
	Toolchain  *toolchain.Toolchain
	Assignment *assignment.Assignment
	Seed       int64
	// ExtraImports are the packages that the course allows besides the usual.
	ExtraImports []string
	// IgnoreRules lifts the building-block rule.
	IgnoreRules bool
	// Public says that the assignment is a student's copy, which lacks the
	// private specs. They are then skipped instead of missed.
	Public bool
	// Native adds a cross-check on real goroutines. With Race it runs under the
	// race detector, where the host has one; see Grader.Races.
	Native, Race bool
	// Prove searches larger clients to the end. Proving, if set, is told how that is going.
	Prove   bool
	Proving func(text string)
	// Unfold has the trace of a replay show every step.
	Unfold bool
	// Recheck replays every failure in a new process. One that differs is an error.
	Recheck bool
	// FailFast only asks whether code loses any points. It stops at the first failure
	// that costs some, which has a kind but no message or trace, and skips the rest.
	FailFast bool

	// Jobs is how many processes run at a time; by default, one a processor.
	Jobs int
	// Beside, if set, is a Grader with the same Jobs, which then bound the two together.
	Beside *Grader
	// Backstop is the wall-clock time allowed for one scene of a spec.
	Backstop time.Duration
	// CacheKey, if set, turns on the cache of results. It must change whenever
	// the calling program does, since the rules and the rewriter are part of it.
	CacheKey string

	// Confine, if set, puts a submission's process in a sandbox.
	Confine func(cmd *exec.Cmd, race bool)
	// Front, if set, returns a command that calls front.Serve. Otherwise source
	// is parsed and type-checked in this process.
	Front func(context.Context) *exec.Cmd
}

// Input is one submission.
type Input struct {
	ID      string
	Student *result.Student
	// Failed is the token of a failure of similar code. With Config.FailFast, its scene is searched first.
	Failed string
	// Load returns the code, or why there is none. An error is the grader's fault.
	Load func() ([]result.Source, []result.Problem, error)
}

// Code is an Input whose sources are at hand.
func Code(id string, sources ...result.Source) Input {
	return Input{ID: id, Load: func() ([]result.Source, []result.Problem, error) { return sources, nil, nil }}
}

// Grader grades one assignment. It is safe for concurrent use.
type Grader struct {
	config             Config
	tc, nativeTC       *toolchain.Toolchain
	suite, nativeSuite *suite
	job                front.Job
	pool               *pool
	cache              cache
	scratch            string
	scratchPath        *regexp.Regexp
}

// New makes a Grader, which the caller must close.
func New(ctx context.Context, config Config) (*Grader, error) {
	config.Jobs = cmp.Or(config.Jobs, runtime.GOMAXPROCS(0))
	config.Backstop = cmp.Or(config.Backstop, defaultBackstop)
	scratch, err := toolchain.Scratch()
	if err != nil {
		return nil, err
	}
	g := &Grader{
		config: config, tc: config.Toolchain, nativeTC: config.Toolchain,
		pool:    &pool{slots: make(chan struct{}, config.Jobs)},
		scratch: scratch, scratchPath: regexp.MustCompile(regexp.QuoteMeta(scratch) + `([/\\]\w+)*[/\\]`),
	}
	if config.Beside != nil {
		g.pool = config.Beside.pool
	}
	if err := g.open(ctx); err != nil {
		g.Close()
		return nil, err
	}
	return g, nil
}

func (g *Grader) open(ctx context.Context) (err error) {
	c, a := g.config, g.config.Assignment
	if usesGinkgo(a) {
		if g.tc, err = g.tc.WithGinkgo(ctx); err != nil {
			return err
		}
		g.nativeTC = g.tc
	}
	if g.suite, err = loadSuite(ctx, g.tc, filepath.Join(g.scratch, "suite"), a); err != nil {
		return err
	}
	g.nativeSuite = g.suite
	g.job = front.Job{Suite: g.suite.public, Blocks: a.Blocks, ExtraImports: c.ExtraImports, IgnoreRules: c.IgnoreRules}
	if c.Native && c.Race {
		race, err := g.tc.WithRace(ctx)
		if err == nil {
			g.nativeTC = race
			g.nativeSuite, err = loadSuite(ctx, race, filepath.Join(g.scratch, "race"), a)
		}
		if err != nil && !errors.Is(err, toolchain.ErrNoRace) {
			return err
		}
	}
	if c.CacheKey != "" {
		key := sha256.Sum256(fmt.Appendf(nil, "%q %d %t %t %t %t %t %d",
			[][]string{{c.CacheKey, g.tc.Version(), g.tc.Kit().Hash, a.Suite, g.suite.digest, fmt.Sprint(a.Blocks)}, c.ExtraImports, g.failFast()},
			c.Seed, c.IgnoreRules, c.Prove, c.Native, g.Races(), g.seesThroughAssertions(), c.Backstop))
		g.cache, err = openCache(fmt.Sprintf("%x", key[:12]))
	}
	return err
}

// failFast lists the specs whose failure ends a run early.
func (g *Grader) failFast() []string {
	var ids []string
	for _, spec := range g.config.Assignment.Specs {
		if g.config.FailFast && spec.Points > 0 {
			ids = append(ids, spec.ID)
		}
	}
	return ids
}

// seesThroughAssertions is false for an assignment without needs, where each failure is charged as it comes.
func (g *Grader) seesThroughAssertions() bool {
	return g.config.Assignment.HasNeeds() && !g.config.FailFast
}

// Importer imports what a submission may. It serves one goroutine.
func (g *Grader) Importer(ctx context.Context) types.Importer {
	return g.tc.Importer(ctx, token.NewFileSet())
}

// Close removes the Grader's scratch files.
func (g *Grader) Close() { _ = os.RemoveAll(g.scratch) }

// Methods names what the value that New returns must have.
func (g *Grader) Methods() []string { return g.suite.methods }

// Races reports whether the native cross-check runs under the race detector.
func (g *Grader) Races() bool { return g.nativeTC != g.tc }

// SuiteDigest identifies the Go code that the assignment itself brings.
func (g *Grader) SuiteDigest() string { return g.suite.digest }
