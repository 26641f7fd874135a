package intake_test

import (
	"errors"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/intake"
)

// assertSettled holds for any content: it gives code, a problem or a request for a
// look, and never blames the host.
func assertSettled(t *testing.T, e intake.Entry) {
	t.Helper()
	sources, problems, err := e.Load(want)
	if err != nil {
		require.ErrorContains(t, err, "needs a look: ")
		require.True(t, len(sources) == 0 && len(problems) == 0)
		return
	}
	require.NotEqual(t, len(sources) == 0, len(problems) == 0)
	for _, s := range sources {
		assert.True(t, utf8.ValidString(s.Text))
		assert.NotContains(t, s.Text, "\r")
		assert.False(t, strings.ContainsAny(s.Name, `/\`))
	}
}

func FuzzArchive(f *testing.F) {
	content := files{"lab/buffer.go": answer("a"), "in.zip": files{`x\b.go`: answer("b")}.zip(f)}
	for _, seed := range []string{content.zip(f), content.tar(f), gzipped(f, content.tar(f)), "BZh9", ""} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) { assertSettled(t, intake.One(saved(t, "s01.zip", string(data)))) })
}

func FuzzNames(f *testing.F) {
	f.Add("one_LATE_11_900_buffer-1.go", "LATE_anon_12_text.html")
	f.Add("Student One_21_assignsubmission_file/b.go", "Lab_3_s01_attempt_2024-09-24-21-00-00.txt")
	f.Add("31-7 - One - Sep 24, 2024 926 PM/b.go", `..\s01\B.GO`)
	f.Add("s01/b.go", "S01/b.go")
	f.Fuzz(func(t *testing.T, a, b string) {
		if strings.HasSuffix(a, "/") || strings.HasSuffix(b, "/") || len(a)+len(b) > 1000 || strings.Contains(a+b, "submission_metadata") {
			t.Skip()
		}
		content := files{a: answer("a"), b: answer("b")}
		content["zz/b.go"] = answer("z")
		entries, err := intake.Class(saved(t, "class.zip", content.zip(t)), intake.Options{})
		if _, ambiguous := errors.AsType[intake.AmbiguousError](err); ambiguous {
			entries, err = intake.Class(saved(t, "class.zip", content.zip(t)), intake.Options{Layout: intake.Plain})
		}
		require.NoError(t, err)
		seen := map[string]bool{"": true}
		for _, e := range entries {
			assert.False(t, seen[strings.ToLower(e.ID)], "%q is empty or repeated", e.ID)
			assert.True(t, utf8.ValidString(e.ID) && !strings.ContainsFunc(e.ID, unicode.IsControl))
			seen[strings.ToLower(e.ID)] = true
			assertSettled(t, e)
		}
	})
}
