package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestStripKeepsLinesAndDropsTheWrapper(t *testing.T) {
	original, err := os.ReadFile("testdata/crossed.go")
	require.NoError(t, err)
	lines := strings.Count(string(original), "\n")
	text, entry, err := strip(original)
	require.NoError(t, err)
	assert.Equal(t, "Crossed", entry)
	assert.Equal(t, lines, strings.Count(text, "\n"))
	assert.Contains(t, text, "i<1 ")
	assert.NotRegexp(t, `prof|register|"os"|"time"`, text)

	_, _, err = strip([]byte("package main"))
	assert.EqualError(t, err, "no init function registers a kernel")
}

func TestOnlyAKernelThatBlocksIsCounted(t *testing.T) {
	var out strings.Builder
	err := run(options{dir: "testdata", filter: regexp.MustCompile(""), seed: 1, least: 2}, &out)
	require.EqualError(t, err, "that is fewer than 2")
	assert.Regexp(t, `crossed +found .* 16: second.Lock\(\)\nordered +missed +in \d+ schedules\nfound 1 of 2`, out.String())
}

func TestAFilterMustMatch(t *testing.T) {
	_, err := findKernels(options{dir: "testdata", filter: regexp.MustCompile("nothing")})
	assert.EqualError(t, err, `no kernel in testdata matches "nothing"`)
}
