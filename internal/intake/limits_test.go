package intake_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/intake"
	"github.com/synclab-kit/synclab/internal/result"
)

func TestLimits(t *testing.T) {
	nested := files{"b.go": answer("a")}.zip(t)
	for range 5 {
		nested = files{"in.zip": nested}.zip(t)
	}
	many, versions := files{}, files{}
	for i := range 20_001 {
		many[fmt.Sprint(i, ".go")] = ""
		versions[fmt.Sprint(i%201, ".go")] = answer("a")
	}
	// Joined gzip streams read as one, so this takes no time to make.
	var header bytes.Buffer
	require.NoError(t, tar.NewWriter(&header).WriteHeader(&tar.Header{Name: "zeros", Size: 1 << 31}))
	bomb := gzipped(t, header.String()) + strings.Repeat(gzipped(t, string(make([]byte, 1<<20))), 1<<11)

	for message, content := range map[string]string{
		"b.go takes more than 1 MiB":            files{"b.go": strings.Repeat(" ", 2<<20)}.zip(t),
		"c.go takes more than 1 MiB":            files{"c.go": strings.Repeat(" ", 2<<20)}.tar(t),
		"archives are nested more than 5 deep":  nested,
		"folders are nested more than 40 deep":  files{strings.Repeat("d/", 5000) + "b.go": ""}.zip(t),
		"there are more than 20000 Go files":    many.zip(t),
		"there are more than 200 packages":      versions.zip(t),
		"the archives expand to more than 1024": bomb,
	} {
		answer, err := intake.One(saved(t, "s01.zip", content)).Find(want)
		require.NoError(t, err)
		require.Len(t, answer.Problems, 1, message)
		assert.Equal(t, result.Limit, answer.Problems[0].Kind)
		assert.Contains(t, answer.Problems[0].Message, message)
		assert.NotEmpty(t, answer.Review, message)
	}
}

func TestALimitCostsOnlyItsOwner(t *testing.T) {
	f := files{"s01/b.go": strings.Repeat(" ", 2<<20), "s02/b.go": answer("b"), "s02/video.mp4": strings.Repeat(" ", 2<<20)}
	assertClass(t, f, row{id: "s01", outcome: "limit: b.go takes more than 1 MiB"}, row{id: "s02", outcome: "b"})
}

func TestAPathCannotLeaveItsStudent(t *testing.T) {
	path := saved(t, "class.zip", files{"s01/../s02/b.go": answer("a"), "s02/b.go": answer("b"), `/..\s03\b.go`: answer("c")}.zip(t))
	assert.Equal(t, []row{{id: "s01", outcome: "a"}, {id: "s02", outcome: "b"}, {id: "s03", outcome: "c"}}, rows(t, path))
	beside, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	assert.Len(t, beside, 1)
}

func TestLinksOnDiskAreNotFollowed(t *testing.T) {
	dir := files{"s01/b.go": answer("a"), "s02/.DS_Store": ""}.onDisk(t)
	if err := os.Symlink(filepath.Join(dir, "s01", "b.go"), filepath.Join(dir, "s02", "b.go")); err != nil {
		t.Skip("this system cannot make links:", err)
	}
	require.NoError(t, os.Symlink("s01", filepath.Join(dir, "s03")))
	all := rows(t, dir)
	assert.Contains(t, all[1].outcome, "error: needs a look: b.go is a link")
	assert.Contains(t, all[2].outcome, "s03 is a link")
	assert.Equal(t, "a", outcome(t, intake.One(filepath.Join(dir, "s03"))), "the user's own argument")
}

func TestOddZipEntries(t *testing.T) {
	link := &zip.FileHeader{Name: "b.go"}
	link.SetMode(fs.ModeSymlink | 0o777)
	for message, header := range map[string]*zip.FileHeader{"is a link": link, "needs a password": {Name: "b.go", Flags: 1}} {
		var out bytes.Buffer
		archive := zip.NewWriter(&out)
		w, err := archive.CreateHeader(header)
		require.NoError(t, err)
		_, err = io.WriteString(w, "../s01/b.go")
		require.NoError(t, err)
		require.NoError(t, archive.Close())
		assert.Contains(t, outcome(t, intake.One(saved(t, "s02.zip", out.String()))), message)
	}
}

func TestAFaultOfTheDiskIsAnErrorAndNoZero(t *testing.T) {
	path := saved(t, "class.zip", files{"s01/b.go": answer("a")}.zip(t))
	entries, err := intake.Class(path, intake.Options{})
	require.NoError(t, err)
	require.NoError(t, os.Remove(path))
	_, problems, err := entries[0].Load(want)
	assert.Empty(t, problems)
	require.ErrorIs(t, err, fs.ErrNotExist)
	assert.NotContains(t, err.Error(), filepath.Dir(path))
}
