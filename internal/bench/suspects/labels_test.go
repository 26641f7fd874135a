package main

import (
	"io/fs"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab"
)

func TestEveryLabelIsALineOfCodeInAnExample(t *testing.T) {
	labels, err := parseLabels(labelText)
	require.NoError(t, err)
	require.NotEmpty(t, labels)
	for name, l := range labels {
		text, err := fs.ReadFile(synclab.Assignments(), strings.Replace(name, "/", "/examples/", 1)+".go")
		require.NoError(t, err)
		lines := strings.Split(string(text), "\n")
		for _, n := range l.in(string(text)) {
			require.LessOrEqual(t, n, len(lines), name)
			code, _, _ := strings.Cut(lines[n-1], "//")
			assert.NotEmpty(t, strings.TrimSpace(code), "%s:%d", name, n)
		}
	}
}
