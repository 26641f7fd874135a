package grade

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/result"
)

func bufferAnswer(t *testing.T, name string, oldNew ...string) result.Source {
	text, err := os.ReadFile("testdata/explain/" + name + ".go")
	require.NoError(t, err)
	return result.Source{Name: "buffer.go", Text: strings.NewReplacer(oldNew...).Replace(string(text))}
}

func firstFailure(t *testing.T, sub result.Submission) *result.Failure {
	t.Helper()
	for _, spec := range sub.Specs {
		if spec.Failure != nil {
			return spec.Failure
		}
	}
	require.Fail(t, "nothing failed", "%s: %s %v", sub.ID, sub.Error, sub.Problems)
	return nil
}

// suspected returns the text of the likeliest line.
func suspected(t *testing.T, f *result.Failure, source result.Source) string {
	t.Helper()
	require.NotEmpty(t, f.Suspects)
	return strings.TrimSpace(strings.Split(source.Text, "\n")[f.Suspects[0].Line-1])
}

func TestFailuresAreExplained(t *testing.T) {
	t.Parallel()
	const slot = "slot-chosen-before-wait"
	config := configFor(t, os.DirFS("../../assignments/buffer"))
	g := open(t, config)
	stale, copied := bufferAnswer(t, slot), bufferAnswer(t, "receiver-copied")
	const helper = "func next(i, n int) int { return (i + 1) % n }"
	elsewhere := bufferAnswer(t, slot, "NewCond(&b.mu)", "NewCond(new(sync.Mutex))", helper, "")
	results, _ := gradeAll(t, g, Code("stale", stale), Code("copied", copied),
		Code("elsewhere", elsewhere, result.Source{Name: "next.go", Text: "package p\n" + helper}))
	f := firstFailure(t, results["stale"])

	t.Run("values, the end and the suspects", func(t *testing.T) {
		assert.Regexp(t, `slot := b\.tail = \d`, f.Trace)
		assert.Regexp(t, `b\.items\[\d\] = \d+ \(was \d+\)`, f.Trace)
		assert.Regexp(t, `^b\.items = \[.*\], b\.head = \d, b\.tail = \d, b\.n = \d; b\.mu is free; nobody waits on b\.c\.$`, f.End)
		assert.Equal(t, "slot := b.tail", suspected(t, f, stale))
		assert.Regexp(t, "^Look at line \\d+: `slot` is read before the wait on line \\d+, and used after it\\.", f.Look)
		assert.Contains(t, f.Hint, "other threads have changed")
	})
	t.Run("the state at each step", func(t *testing.T) {
		last := f.Timeline.StateAfter(len(f.Timeline.Rows) - 1)
		require.Equal(t, result.Part{Name: "b.mu", Kind: "lock"}, f.Timeline.State[0])
		for i, part := range f.Timeline.State {
			if part.Kind == "variable" {
				assert.Contains(t, f.End, part.Name+" = "+last[i])
			}
		}
		for i, row := range f.Timeline.Rows {
			if strings.HasPrefix(row.Text, "slot :=") {
				assert.Equal(t, "held by "+f.Timeline.Threads[row.Thread], f.Timeline.StateAfter(i)[0])
			}
		}
	})
	t.Run("a value receiver", func(t *testing.T) {
		f := firstFailure(t, results["copied"])
		assert.Contains(t, f.Message, "copies all of b to call size, whose receiver is a value")
		assert.Equal(t, "func (b Buffer) size() int {", suspected(t, f, copied))
	})
	t.Run("a Cond on another mutex, in one of two files", func(t *testing.T) {
		f := firstFailure(t, results["elsewhere"])
		assert.Regexp(t, `\(buffer\.go:\d+\) holding b\.mu, but the Cond's own lock is another mutex`, f.Message)
		assert.Regexp(t, `buffer\.go:\d+  b\.c\.Wait\(\)`, f.Trace)
		assert.Equal(t, "b.c = sync.NewCond(new(sync.Mutex))", suspected(t, f, elsewhere))
		assert.Contains(t, f.Hint, "Which lock does Wait give up")
	})
	t.Run("a token survives a print", func(t *testing.T) {
		printing := bufferAnswer(t, slot, `import "sync"`, `import ("fmt"; "sync")`, "slot := b.tail", `fmt.Println("tail", b.tail, b.n); slot := b.tail`)
		sub, err := g.Replay(t.Context(), Code("s", printing), f.Replay)
		require.NoError(t, err)
		again := firstFailure(t, sub)
		assert.Empty(t, sub.Specs[0].Note, "it was not searched for again")
		assert.Equal(t, f.Replay, again.Replay)
		assert.Equal(t, f.Message, again.Message)
		assert.Contains(t, again.Trace, `prints "tail 0 0"`)

		_, err = g.Replay(t.Context(), Code("s", bufferAnswer(t, slot, "b.n++", "b.n += 1")), f.Replay)
		assert.ErrorContains(t, err, "the code has changed")
	})
	t.Run("unfolded, and with the hint alone", func(t *testing.T) {
		course, err := assignment.ParseCourse("course.yaml", []byte("feedback: hint"), config.Assignment)
		require.NoError(t, err)
		config.Assignment, config.Unfold = course.Assignment, true
		sub, err := open(t, config).Replay(t.Context(), Code("s", stale), f.Replay)
		require.NoError(t, err)
		whole := firstFailure(t, sub)
		assert.NotContains(t, f.Trace, "b.mu.Lock()")
		assert.Equal(t, strings.Count(whole.Trace, "Put(")+strings.Count(whole.Trace, "Get("), 2*strings.Count(whole.Trace, "b.mu.Unlock()"))

		assert.Equal(t, f.Suspects, whole.Suspects, "the instructor still gets them")
		text := report.SpecText(sub, sub.Specs[0].ID, report.Options{})
		assert.Contains(t, text, "Hint: "+f.Hint)
		assert.NotContains(t, text, "Look at")
	})
}
