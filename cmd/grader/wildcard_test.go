package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWildcards(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	for _, name := range []string{"Lab [2]/s01.go", "Lab [2]/s02.GO", "Lab [2]/.s03.go", "Lab [2]/s04/a.go", "Lab [2]/s05/b.go"} {
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o777))
		require.NoError(t, os.WriteFile(name, nil, 0o666))
	}
	for pattern, want := range map[string]string{
		"Lab [2]/*.go":      "Lab [2]/s01.go|Lab [2]/s02.GO",
		"L*/s0?":            "Lab [2]/s04|Lab [2]/s05",
		"Lab [2]/*/":        "Lab [2]/s04/|Lab [2]/s05/",
		"./Lab [2]/*/a.go":  "./Lab [2]/s04/a.go",
		"nowhere/*":         "",
		dir + "/*/s01.????": "",
		dir + "/*/s01.??":   filepath.ToSlash(dir) + "/Lab [2]/s01.go",
	} {
		paths, err := glob(filepath.FromSlash(pattern), true)
		require.NoError(t, err, pattern)
		assert.Equal(t, want, filepath.ToSlash(strings.Join(paths, "|")), pattern)
	}
	_, err := expand([]string{"Lab [2]/*.zip"})
	assert.ErrorContains(t, err, "*.zip: no such file or folder matches")
}
