package intake_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/intake"
)

func TestEachProblemOfALabIsFoundByItself(t *testing.T) {
	problems := []intake.Want{want, {ID: "semaphore", Methods: []string{"P", "V"}}, {ID: "join", Methods: []string{"Finish", "Join"}}}
	const semaphore = "type S struct{ n int }\nfunc New(int) *S { return nil }\nfunc (s *S) P() { s.n-- }\nfunc (s *S) V() { s.n++ }"
	const buffer = answerBody + "\nfunc (b *B) Get() int { return b.v }"
	for name, c := range map[string]struct {
		files files
		want  string
	}{
		"a workspace":        {files{"go.mod": "module lab", "buffer/buffer.go": code("buffer", "", buffer), "semaphore/x.go": code("semaphore", "", semaphore)}, "buffer.go|x.go|missing"},
		"one answer":         {files{"answer.go": code("main", "", semaphore)}, "missing|answer.go|missing"},
		"names say nothing":  {files{"p1.go": code("main", "", buffer), "p2.go": code("main", "", semaphore)}, "p1.go|p2.go|missing"},
		"a copied package":   {files{"buffer.go": code("buffer", "", buffer), "semaphore.go": code("buffer", "", semaphore)}, "buffer.go|semaphore.go|missing"},
		"one does not parse": {files{"buffer.go": code("lab", "", buffer), "join.go": "package lab\nfunc New( {"}, "buffer.go|missing|join.go"},
		"one lacks New":      {files{"buffer.go": code("lab", "", buffer), "join.go": "package lab\ntype J int"}, "buffer.go|missing|join.go"},
		"a helper of one": {
			files{"a.go": code("lab", "", buffer), "b.go": code("lab", "", semaphore), "more.go": code("lab", "", "func (s *S) help() {}")},
			"a.go|b.go more.go|missing",
		},
		"two for one": {files{"a.go": code("lab", "1", buffer), "b.go": code("lab", "2", buffer), "c.go": code("lab", "", semaphore)}, "ambiguous|c.go|missing"},
	} {
		dir := t.TempDir()
		for path, text := range c.files {
			require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, path)), 0o700))
			require.NoError(t, os.WriteFile(filepath.Join(dir, path), []byte(text), 0o600))
		}
		var got []string
		for i := range problems {
			found, err := intake.One(dir).Find(intake.Among(problems, i))
			require.NoError(t, err)
			var words []string
			for _, source := range found.Sources {
				words = append(words, source.Name)
			}
			for _, p := range found.Problems {
				words = append(words, string(p.Kind))
			}
			got = append(got, strings.Join(words, " "))
		}
		assert.Equal(t, c.want, strings.Join(got, "|"), name)
	}
}
