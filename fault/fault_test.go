package fault_test

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/fault"
	"github.com/synclab-kit/synclab/fault/internal/rig"
)

func rewrite(t *testing.T, name, text string) ([]fault.File, []fault.Refusal) {
	t.Helper()
	p, err := rig.Check(fault.File{Name: name, Text: text})
	require.NoError(t, err)
	return fault.Rewrite(p, "s01")
}

// rewritten returns all the output for a file, which must type-check.
func rewritten(t *testing.T, name, text string) (all string) {
	t.Helper()
	files, refusals := rewrite(t, name, text)
	require.Empty(t, refusals)
	_, err := rig.Check(files...)
	require.NoError(t, err)
	for _, f := range files {
		all += f.Text
	}
	return all
}

func TestRefusalsNameTheCauseAndTheLine(t *testing.T) {
	for line2, want := range map[string]string{
		`import "runtime"; func f(p *int) { runtime.SetFinalizer(p, nil) }`: "runtime.SetFinalizer",
		`import . "io"; var r, w = Pipe()`:                                  "io.Pipe",
		`import "io"; func f() { io.EOF = nil }`:                            "io.EOF belongs to another package",
		`import "encoding/binary"; var order = &binary.BigEndian`:           "the type of order",
		`func assembly()`:        "func assembly has no body",
		`var SynclabProgram int`: "the name SynclabProgram",
	} {
		t.Run(want, func(t *testing.T) {
			files, refusals := rewrite(t, "lock.go", "package lock\n"+line2)
			assert.Empty(t, files)
			require.Len(t, refusals, 1)
			assert.Contains(t, refusals[0].Message, want)
			assert.Equal(t, "lock.go", refusals[0].Pos.Filename)
			assert.Equal(t, 2, refusals[0].Pos.Line)
		})
	}
}

const lock = `package lock

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
)

type Lock struct {
	held  atomic.Uint32
	count int
}

func (m *Lock) Lock(c chan int) {
	machine.FutexWait(&m.held,
		1)
	m.held.Store(1)
	c <- m.count
	private := limit
	m.count = private
}

var limit = 3
`

func TestSitesUseTheStudentsWords(t *testing.T) {
	out := rewritten(t, "dir/lock.go", lock)
	assert.Contains(t, out, `{File: "lock.go", Line: 15, Text: "FutexWait(&m.held, 1)", Object: "m.held"}`)
	assert.Contains(t, out, `{File: "lock.go", Line: 17, Text: "m.held.Store(1)", Object: "m.held"}`)
	assert.Contains(t, out, `{File: "lock.go", Line: 18, Text: "c <- m.count", Object: "c"}`)
	assert.Contains(t, out, `{File: "lock.go", Line: 20, Text: "m.count", Object: "m.count"}`)
}

func TestMemoryThatCannotRaceHasNoHook(t *testing.T) {
	out := rewritten(t, "lock.go", lock)
	assert.NotContains(t, out, `Text: "private"`)
	assert.NotContains(t, out, `Text: "limit"`)
}

func TestSameCodeGivesSameOutput(t *testing.T) {
	files := append(rig.Read(t, "testdata/meaning/language/*.go"), rig.Read(t, "testdata/say.go")...)
	p, err := rig.Check(files...)
	require.NoError(t, err)
	first, _ := fault.Rewrite(p, "s01")
	second, _ := fault.Rewrite(p, "s01")
	require.NotEmpty(t, first)
	assert.Equal(t, first, second)
}

func TestDigestChangesWithTheCodeOnly(t *testing.T) {
	digest := func(name, text string) string {
		return regexp.MustCompile(`Digest: \w+`).FindString(rewritten(t, name, text))
	}
	original := digest("a.go", "package a\nfunc f(a, b int) int { return a + b }")
	assert.Equal(t, original, digest("b.go", "// Doc.\npackage b\n\nfunc f(a,\nb int,\n) int {\n\treturn a+b // sum\n}\n"))
	assert.NotEqual(t, original, digest("a.go", "package a\nfunc f(a, b int) int { return a - b }"))
}

func TestOddFilesAreRewritten(t *testing.T) {
	for name, text := range map[string]string{
		"empty.go":        "package main",
		"windows.go":      "\ufeffpackage p\r\n\r\nvar s = `a\r\nb`\r\n\r\nfunc f() {\r\n\ts += `\r\n` // note\r\n}\r\n",
		"my*lock: (1).go": "package p; func f() { f() } // no newline",
		"ignored.go":      "//go:build ignore\n\npackage p /* c */ ; import \"sync\"; var _ sync.Locker = new(sync.Mutex)",
	} {
		t.Run(name, func(t *testing.T) {
			out := rewritten(t, name, text)
			assert.Contains(t, out, "package s01")
			assert.NotContains(t, out, "go:build")
		})
	}
}
