package verify_test

import (
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/author/verify"
	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/internal/sweep"
)

// TestOddAndHostileAnswers grades code that tests the engine or the generator of clients
// rather than a suite, with the building-block rule lifted.
func TestOddAndHostileAnswers(t *testing.T) {
	sweep.Only(t)
	tc, err := checkout()
	require.NoError(t, err)
	for _, a := range builtIn(t) {
		files, err := filepath.Glob(filepath.Join("testdata", a.ID, "*.go"))
		require.NoError(t, err)
		if len(files) == 0 {
			continue
		}
		t.Run(a.ID, func(t *testing.T) {
			t.Parallel()
			examples := labelled(t, files)
			var inputs []grade.Input
			for _, e := range examples {
				inputs = append(inputs, grade.Code(e.Name, e.Source))
			}
			g, err := grade.New(t.Context(), grade.Config{Toolchain: tc, Assignment: a, Seed: grade.DefaultSeed, Jobs: 1, IgnoreRules: true})
			require.NoError(t, err)
			defer g.Close()
			require.NoError(t, g.All(t.Context(), inputs, func(i int, sub result.Submission, _ bool) {
				assert.Empty(t, verify.Mismatch(examples[i], sub), sub.ID)
			}))
		})
	}
}

func labelled(t *testing.T, files []string) []assignment.Example {
	folder := fstest.MapFS{}
	for _, name := range files {
		text, err := os.ReadFile(name)
		require.NoError(t, err)
		folder["examples/"+filepath.Base(name)] = &fstest.MapFile{Data: text}
	}
	examples, err := (&assignment.Assignment{FS: folder}).Examples()
	require.NoError(t, err)
	require.Len(t, examples, len(files))
	return examples
}
