package grade

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade/child"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/grade/wire"
	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/internal/sweep"
)

var counter = os.DirFS("../../cmd/grader/testdata/counter")

var openToolchain = sync.OnceValues(func() (*toolchain.Toolchain, error) {
	kit, err := toolchain.KitAt("../..")
	if err != nil {
		return nil, err
	}
	return toolchain.Open(context.Background(), toolchain.Config{Kit: kit})
})

func configFor(t *testing.T, folder fs.FS) Config {
	tc, err := openToolchain()
	require.NoError(t, err)
	a, err := assignment.Load(folder)
	require.NoError(t, err)
	return Config{Toolchain: tc, Assignment: a, Seed: DefaultSeed}
}

func open(t *testing.T, config Config) *Grader {
	g, err := New(t.Context(), config)
	require.NoError(t, err)
	t.Cleanup(g.Close)
	return g
}

// example returns an example answer, with each old text replaced by the new.
func example(t *testing.T, id, name string, oldNew ...string) Input {
	text, err := fs.ReadFile(counter, "examples/"+name+".go")
	require.NoError(t, err)
	return Code(id, result.Source{Name: "counter.go", Text: strings.NewReplacer(oldNew...).Replace(string(text))})
}

func gradeAll(t *testing.T, g *Grader, inputs ...Input) (byID map[string]result.Submission, cached []string) {
	byID = map[string]result.Submission{}
	require.NoError(t, g.All(t.Context(), inputs, func(i int, sub result.Submission, fromCache bool) {
		assert.Equal(t, inputs[i].ID, sub.ID)
		if byID[sub.ID] = sub; fromCache {
			cached = append(cached, sub.ID)
		}
	}))
	require.Len(t, byID, len(inputs))
	return byID, cached
}

// summary is the status, the score and what cost points.
func summary(sub result.Submission) string {
	if sub.Score == nil {
		return fmt.Sprint(sub.Status, ": ", sub.Error)
	}
	words := []string{fmt.Sprint(sub.Status, " ", *sub.Score)}
	for _, p := range sub.Problems {
		words = append(words, string(p.Kind))
	}
	for _, spec := range sub.Specs {
		if spec.Failure != nil {
			words = append(words, spec.ID+":"+spec.Failure.Kind)
		}
	}
	return strings.Join(words, " ")
}

const (
	lock = "\tc.mu.Lock()\n"
	decl = "type Counter"
)

func TestAMixedClass(t *testing.T) {
	config := configFor(t, counter)
	config.ExtraImports = []string{"os"}
	var mu sync.Mutex
	executables := map[string]int{}
	config.Confine = func(cmd *exec.Cmd, _ bool) {
		mu.Lock()
		defer mu.Unlock()
		executables[cmd.Path]++
	}
	g := open(t, config)
	want := map[string]string{}
	var inputs []Input
	add := func(summary string, in Input) { want[in.ID], inputs = summary, append(inputs, in) }

	add("graded 100", example(t, "right", "right"))
	add("graded 100", example(t, "same code", "right"))
	add("graded 100", example(t, "main", "right", "package counter", "package main"))
	add("graded 100", example(t, "large globals", "right", decl, "var table [2 << 20]byte\n"+decl))
	add("graded 60 distinct:invariant", example(t, "split", "split"))
	add("graded 80 long:invariant", example(t, "private", "narrow"))
	add("graded 0 basics:invariant", example(t, "wrong basics", "right", "c.next - 1", "c.next"))
	add("graded 0 basics:panic", example(t, "bad init", "right", decl, "func init() { panic(1) }\n"+decl))
	add("graded 60 distinct:panic", example(t, "exits", "right",
		`import "sync"`, `import ("os"; "sync")`, "\tc.next++\n", "\tif c.next == 1 { os.Exit(0) }\n\tc.next++\n"))
	add("rejected 0 build", example(t, "typo", "right", "c.next++", "c.nxt++"))
	add("rejected 0 build", example(t, "compiler only", "right", lock, lock+"\tvar big [1 << 50]int\n\t_ = big\n"))
	add("rejected 0 interface", example(t, "no method", "right", "Next", "Take"))
	add("rejected 0 rule", example(t, "unsafe", "right", decl, `import _ "unsafe"`+"\n"+decl))
	add("rejected 0 limit", example(t, "huge globals", "right", decl, "var table [1 << 32]byte\n"+decl))
	add("error: unreadable", Input{ID: "disk", Load: func() ([]result.Source, []result.Problem, error) {
		return nil, nil, errors.New("unreadable")
	}})

	got, _ := gradeAll(t, g, inputs...)
	for id, sub := range got {
		assert.Equal(t, want[id], summary(sub), id)
	}
	assert.Len(t, executables, 2, "all share one link, but for the one with large globals")

	alone, err := g.One(t.Context(), example(t, "split", "split"))
	require.NoError(t, err)
	assert.Equal(t, got["split"], alone, "sharing a link changes nothing")

	failure := alone.Specs[1].Failure
	replayed, err := g.Replay(t.Context(), example(t, "split", "split"), failure.Replay)
	require.NoError(t, err)
	require.Len(t, replayed.Specs, 1)
	assert.Equal(t, failure, replayed.Specs[0].Failure)
}

func TestARegradeRunsOnlyWhatChanged(t *testing.T) {
	config := configFor(t, counter)
	t.Setenv("SYNCLAB_CACHE", t.TempDir())
	config.CacheKey = "test"
	var runs atomic.Int32
	config.Confine = func(*exec.Cmd, bool) { runs.Add(1) }
	split, typo := example(t, "s01", "split"), example(t, "s02", "right", "c.next++", "c.nxt++")

	first, cached := gradeAll(t, open(t, config), split, typo)
	assert.Empty(t, cached)
	again, cached := gradeAll(t, open(t, config), split, typo, example(t, "s03", "right", "Next", "Take"))
	assert.ElementsMatch(t, []string{"s01", "s02"}, cached)
	assert.Equal(t, first["s01"], again["s01"])

	course, err := assignment.ParseCourse("course.yaml", []byte("weights: {basics: 50, distinct: 10}"), config.Assignment)
	require.NoError(t, err)
	config.Assignment = course.Assignment
	weighed, _ := gradeAll(t, open(t, config), split)
	assert.Equal(t, "graded 90 distinct:invariant", summary(weighed["s01"]))
	assert.EqualValues(t, 1, runs.Load())

	for name, change := range map[string]func(*Config){
		"seed":    func(c *Config) { c.Seed++ },
		"kit":     func(c *Config) { c.CacheKey += "2" },
		"rules":   func(c *Config) { c.IgnoreRules = true },
		"imports": func(c *Config) { c.ExtraImports = []string{"os"} },
		"specs":   func(c *Config) { c.Assignment = configFor(t, without(t, Private)).Assignment },
	} {
		changed := config
		change(&changed)
		_, cached := gradeAll(t, open(t, changed), typo)
		assert.Empty(t, cached, name)
	}
}

func TestTheSameCodeRunsOnceInAnyBatch(t *testing.T) {
	config := configFor(t, counter)
	t.Setenv("SYNCLAB_CACHE", t.TempDir())
	config.CacheKey = "test"
	var runs atomic.Int32
	config.Confine = func(*exec.Cmd, bool) { runs.Add(1) }
	var inputs []Input
	for i := range 3 * batchSize {
		inputs = append(inputs, example(t, fmt.Sprint("s", i), "split"))
	}
	got, _ := gradeAll(t, open(t, config), inputs...)
	for id, sub := range got {
		assert.Equal(t, "graded 60 distinct:invariant", summary(sub), id)
	}
	assert.EqualValues(t, 1, runs.Load())
}

func TestADiskThatTakesNothingIsAnErrorNotAZero(t *testing.T) {
	g := open(t, configFor(t, counter))
	g.scratch = filepath.Join(g.scratch, "gone")
	sub, err := g.One(t.Context(), example(t, "s01", "right"))
	require.NoError(t, err)
	assert.Equal(t, result.Error, sub.Status)
	assert.Nil(t, sub.Score)
}

func TestBadOutputOfTheRewriterIsTheGradersError(t *testing.T) {
	g := open(t, configFor(t, counter))
	u := newUnit(nil)
	u.dir, u.code.Plain = t.TempDir(), []result.Source{{Name: "counter.go", Text: "package counter\n"}}
	g.blame(t.Context(), u, errors.New("undefined: hook"))
	assert.Empty(t, u.outcome.Problems)
	assert.ErrorContains(t, u.err, "after the grader had rewritten it")
}

// without copies the counter assignment, less one folder.
func without(t *testing.T, folder string) fstest.MapFS {
	files := fstest.MapFS{}
	require.NoError(t, fs.WalkDir(counter, ".", func(name string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() && !strings.HasPrefix(name, folder+"/") {
			files[name] = &fstest.MapFile{}
			files[name].Data, err = fs.ReadFile(counter, name)
		}
		return err
	}))
	return files
}

func TestAnAssignmentsOwnSuiteMustBuild(t *testing.T) {
	files := without(t, "suite")
	_, err := New(t.Context(), configFor(t, files))
	require.ErrorContains(t, err, "no Go files in suite/")

	files = without(t, Private)
	files["suite/suite.go"].Data = []byte("package suite\n\nvar x = y\n")
	_, err = New(t.Context(), configFor(t, files))
	require.ErrorContains(t, err, "counter/suite/suite.go:3:9: undefined: y")

	files["suite/suite.go"].Data = []byte("package suite\n")
	_, err = New(t.Context(), configFor(t, files))
	assert.ErrorContains(t, err, "no exported function Counter")
}

func TestOnlyAReportedPassEarnsPoints(t *testing.T) {
	g := &Grader{config: configFor(t, counter)}
	reported := func(planned []string, passed ...string) outcome {
		o := outcome{Report: child.Report{Verdicts: map[string]result.Spec{}}}
		for _, id := range planned {
			o.Plan = append(o.Plan, wire.Planned{ID: id, Basic: id == "basics"})
			o.Verdicts[id] = result.Spec{Result: result.Fail}
			if slices.Contains(passed, id) {
				o.Verdicts[id] = result.Spec{Result: result.Pass, Points: 1000}
			}
		}
		return o
	}
	points := func(o outcome) (total int) {
		specs, err := g.specs(o)
		require.NoError(t, err)
		for _, spec := range specs {
			total += spec.Points
		}
		return total
	}
	all := []string{"basics", "distinct", "no-data-race", "long", "unlisted"}
	assert.Equal(t, 100, points(reported(all, all...)))
	assert.Equal(t, 0, points(reported(all, all[1:]...)))

	silent := reported(all, all...)
	delete(silent.Verdicts, "distinct")
	_, err := g.specs(silent)
	require.ErrorContains(t, err, "did not report spec distinct")

	public := reported(all[:3], all...)
	_, err = g.specs(public)
	require.ErrorContains(t, err, "gives points for long")
	g.config.Public = true
	assert.Equal(t, 80, points(public))
}

func TestTheNativeRunMovesNoScore(t *testing.T) {
	config := configFor(t, counter)
	config.Native, config.ExtraImports = true, []string{"os"}
	// Only code that is not rewritten runs its initialisers before the process has read its request.
	got, _ := gradeAll(t, open(t, config), example(t, "right", "right"), example(t, "native only", "right",
		`import "sync"`, `import ("os"; "sync")`+"\nvar unread, _ = os.Stdin.Read(make([]byte, 1))"))
	assert.Equal(t, "graded 100", summary(got["right"]))
	assert.Equal(t, &result.Native{Notes: []string{}}, got["right"].Native)
	assert.Equal(t, "graded 100", summary(got["native only"]))
	assert.Contains(t, got["native only"].Native.Notes[0], "no spec ran")
}

func TestNoVerdictDependsOnTheRaceDetector(t *testing.T) {
	sweep.Only(t)
	config := configFor(t, counter)
	// The count is exact, and the race is on a field that no caller sees.
	racy := example(t, "s01", "right", lock, "\tc.calls++\n"+lock, "next int", "next, calls int")
	without, err := open(t, config).One(t.Context(), racy)
	require.NoError(t, err)
	assert.Contains(t, summary(without), "no-data-race:data-race")

	config.Native, config.Race = true, true
	g := open(t, config)
	if !g.Races() {
		t.Skip("the race detector needs a C compiler")
	}
	with, err := g.One(t.Context(), racy)
	require.NoError(t, err)
	assert.Equal(t, without.Score, with.Score)
	assert.Equal(t, without.Specs, with.Specs)
}

func TestANativeFailureIsFlaggedButATimeOutIsANote(t *testing.T) {
	specs := []result.Spec{{ID: "a", Result: result.Pass}}
	review := func(verdict result.Spec) *result.Native {
		return (&natively{Verdicts: map[string]result.Spec{"a": verdict}}).review(specs)
	}
	assert.True(t, review(result.Spec{Failure: &result.Failure{Kind: "data-race"}}).Review)
	timedOut := review(result.Spec{Result: result.Skipped, Note: "timed out: no call returned for 1s"})
	assert.False(t, timedOut.Review)
	assert.Len(t, timedOut.Notes, 1)
}
