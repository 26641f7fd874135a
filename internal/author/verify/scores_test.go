package verify_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/author/verify"
	"github.com/synclab-kit/synclab/internal/course/assignment"
)

func TestBuiltInRubricsAreJust(t *testing.T) {
	for _, a := range builtIn(t) {
		assert.Empty(t, verify.Rubric(a, nil), a.ID)
	}
}

func TestUnjustRubricsAreNamed(t *testing.T) {
	a, err := assignment.Load(os.DirFS(filepath.Join(root, "assignments", "spinlock")))
	require.NoError(t, err)
	for course, fault := range map[string]string{
		"needs: none":                                "breaks exclusion must get at most 65, but may get 70",
		"needs: {quiet-waiting: []}":                 "breaks no-data-race must get at most 75, but may get 85",
		"needs: {no-leak: progress}":                 `spec no-leak counts while two-instances is broken`,
		"weights: {exclusion: 5, quiet-waiting: 50}": "only wastes must keep 50, but may get 48",
		"needs: {quiet-waiting: progress}\nweights: {exclusion: 20, no-data-race: 15}": "breaks no-data-race may get 75, and one that only loses quiet-waiting gets 75",
	} {
		c, err := assignment.ParseCourse("course.yaml", []byte(course), a)
		require.NoError(t, err)
		assert.Contains(t, strings.Join(verify.Rubric(c.Assignment, nil), "\n"), fault)
	}
}
