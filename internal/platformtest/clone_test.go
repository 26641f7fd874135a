//go:build unix

package platformtest_test

import (
	"archive/zip"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/sweep"
)

// windowsClone checks the repository out as Git for Windows does, with the attributes of a file.
func windowsClone(t *testing.T, attributes string) shell {
	t.Helper()
	origin, clone := shell{dir: t.TempDir()}, shell{dir: t.TempDir()}
	shell{dir: checkout}.run(t, "bash", "-c", `tar -c --exclude=.git --exclude=./dist . | tar -x -C "$0"`, origin.dir)
	origin.write(t, ".gitattributes", attributes)
	origin.run(t, "git", "init")
	origin.run(t, "git", "-c", "core.autocrlf=false", "add", ".")
	origin.run(t, "git", "-c", "core.autocrlf=true", "checkout-index", "--all", "--prefix="+clone.dir+"/")
	return clone
}

func withCRLF(t *testing.T, files fs.FS) (names []string) {
	t.Helper()
	require.NoError(t, fs.WalkDir(files, ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() {
			return err
		}
		data, err := fs.ReadFile(files, name)
		if strings.Contains(string(data), "\r\n") {
			names = append(names, name)
		}
		return err
	}))
	return names
}

func TestAWindowsCloneKeepsItsLineEnds(t *testing.T) {
	clone := windowsClone(t, shell{dir: checkout}.read(t, ".gitattributes"))
	assert.Subset(t, withCRLF(t, os.DirFS(checkout)), withCRLF(t, os.DirFS(clone.dir)))
}

// Git does not check files out again when attributes arrive, so older clones keep their CRLF.
func TestAGraderBuiltFromCRLFHandsOutScriptsThatRun(t *testing.T) {
	sweep.Only(t)
	clone, out := windowsClone(t, ""), shell{dir: t.TempDir()}
	require.Contains(t, clone.read(t, "internal/handout/export/files/setup.sh"), "\r\n")
	built := filepath.Join(out.dir, "grader")
	clone.run(t, "go", "build", "-buildvcs=false", "-o", built, "./cmd/grader")
	out.run(t, built, "init", "lab", "buffer")
	assert.Empty(t, withCRLF(t, os.DirFS(filepath.Join(out.dir, "lab"))))

	out.run(t, built, "export", "gradescope", "buffer", "--out", "bundle.zip")
	bundle, err := zip.OpenReader(filepath.Join(out.dir, "bundle.zip"))
	require.NoError(t, err)
	defer bundle.Close()
	assert.Empty(t, withCRLF(t, bundle))
}
