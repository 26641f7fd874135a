package grade

import (
	"io/fs"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
)

func TestResultsDoNotDependOnTheNumberOfJobs(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile("../../reference/join/join.go")
	require.NoError(t, err)
	in := Code("s01", result.Source{Name: "join.go", Text: string(text) + "\nfunc unused() { New() }\n"})
	var results []result.Submission
	for _, jobs := range []int{1, 2} {
		config := configFor(t, os.DirFS("../../assignments/join"))
		config.Jobs = jobs
		sub, err := open(t, config).One(t.Context(), in)
		require.NoError(t, err)
		results = append(results, sub)
	}
	assert.Equal(t, results[0], results[1])
	assert.Equal(t, &result.Proof{Threads: 3, Calls: 4}, results[0].Proof)
	assert.Equal(t, []result.Place{{File: "join.go", Line: strings.Count(string(text), "\n") + 2}}, results[0].Unreached)
}

func TestASuiteMayUseGinkgoItself(t *testing.T) {
	t.Parallel()
	folder := fstest.MapFS{}
	require.NoError(t, fs.WalkDir(counter, ".", func(name string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() {
			data, err := fs.ReadFile(counter, name)
			folder[name] = &fstest.MapFile{Data: data}
			return err
		}
		return err
	}))
	file := folder["suite/suite.go"]
	file.Data = []byte(strings.NewReplacer(
		"import (", "import (\n\t\""+toolchain.Ginkgo+"\"",
		"func Counter(", "func Counter(factory func(start int) Tickets) { ginkgo.Describe(\"mine\", func() { declare(factory) }) }\n\nfunc declare(",
	).Replace(string(file.Data)))
	byID, _ := gradeAll(t, open(t, configFor(t, folder)), example(t, "right", "right"), example(t, "split", "split"))
	assert.Equal(t, "graded 100", summary(byID["right"]))
	assert.Contains(t, summary(byID["split"]), "graded 60")
}

func TestGradersSideBySideShareTheirJobs(t *testing.T) {
	t.Parallel()
	config := configFor(t, counter)
	config.Jobs = 1
	first := open(t, config)
	config.Beside = first
	var running atomic.Int32
	in := Input{Load: func() ([]result.Source, []result.Problem, error) {
		assert.EqualValues(t, 1, running.Add(1))
		defer running.Add(-1)
		time.Sleep(time.Millisecond)
		return nil, []result.Problem{{Kind: result.Missing}}, nil
	}}
	var both sync.WaitGroup
	for _, g := range []*Grader{first, open(t, config)} {
		both.Go(func() {
			assert.NoError(t, g.All(t.Context(), slices.Repeat([]Input{in}, 20), func(int, result.Submission, bool) {}))
		})
	}
	both.Wait()
}
