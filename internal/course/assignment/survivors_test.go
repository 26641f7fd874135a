package assignment

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSurvivors(t *testing.T) {
	read := func(text string) ([]Survivor, error) {
		return (&Assignment{FS: fstest.MapFS{SurvivorsFile: {Data: []byte(text)}}}).Survivors()
	}
	got, err := read("- why: no change\n  mutants:\n    - \"a: f: drop `x`\"\n")
	require.NoError(t, err)
	assert.Equal(t, []Survivor{{Mutant: "a: f: drop `x`", Line: 3}}, got)

	got, err = read("# none yet\n")
	require.NoError(t, err)
	assert.Empty(t, got)

	for text, want := range map[string]string{
		"- why:\n  mutants: [a]\n":        "survivors.yaml:1: say why",
		"- mutants: [a]\n":                `"why" is missing`,
		"- {why: w, mutants: [a, a]}\n":   "already recorded on line 1",
		"why: w\nmutants: [a]\n":          "expected a list",
		"- {why: w, mutants: [{a: f}]}\n": "quote it",
	} {
		_, err := read(text)
		assert.ErrorContains(t, err, want)
	}
}
