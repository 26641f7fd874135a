package folder

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type files = map[string]string

var (
	first  = files{"a": "1", "same": "1", "sub/b": "1", "stale": "1", "last": "1"}
	second = files{"a": "2", "same": "1", "sub/b": "2", "sub/new": "2", "last": "2"}
)

func contents(t *testing.T, dir string) files {
	t.Helper()
	found := files{}
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		found[name] = string(data)
		return err
	}))
	return found
}

func prepare(t *testing.T, dir string, what files) *Folder {
	t.Helper()
	f, err := Open(t.Context(), dir, func() { t.Error("the folder is taken") })
	require.NoError(t, err)
	for name, text := range what {
		require.NoError(t, f.Write(name, func(w io.Writer) error { _, err := io.WriteString(w, text); return err }))
	}
	return f
}

// committed returns a folder that holds first, and a change to it.
func committed(t *testing.T) (string, Change) {
	dir := t.TempDir()
	f := prepare(t, dir, first)
	defer f.Close()
	_, err := f.Commit(Change{Last: "last"})
	require.NoError(t, err)
	return dir, Change{Own: f.Written(), Last: "last"}
}

func TestAKillAtAnyMoveLeavesOldOrNew(t *testing.T) {
	for done, total := 0, 0; done <= total; done++ {
		dir, change := committed(t)
		change.Keep = []string{"a"}
		f := prepare(t, dir, second)
		moves, _, err := f.plan(change)
		require.NoError(t, err)
		require.NoError(t, f.record(moves))
		for _, m := range moves[:done] {
			require.NoError(t, f.rename(m.From, m.To))
		}
		assert.FileExists(t, filepath.Join(dir, "last"))
		require.NoError(t, os.WriteFile(filepath.Join(dir, tempPrefix+"x"), nil, 0o666))
		f.unlock()

		prepare(t, dir, nil).Close()
		want := first
		if total = len(moves); done == total {
			want = maps.Clone(second)
			want["earlier/1/a"] = "1"
		}
		assert.Equal(t, want, contents(t, dir), "after %d moves", done)
	}
}

func TestAFailedWriteOrMoveChangesNothing(t *testing.T) {
	dir, change := committed(t)
	f := prepare(t, dir, second)
	full := errors.New("no space left on device")
	require.ErrorIs(t, f.Write("big", func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<17))
		return errors.Join(err, full)
	}), full)

	require.NoError(t, os.WriteFile(filepath.Join(dir, asideDir), []byte("mine"), 0o666))
	change.Keep = []string{"sub/b"}
	_, err := f.Commit(change)
	require.ErrorContains(t, err, "cannot replace")
	f.Close()
	want := maps.Clone(first)
	want[asideDir] = "mine"
	assert.Equal(t, want, contents(t, dir))
}

func TestAFileThatAppearsOrChangesMeanwhileStays(t *testing.T) {
	for name, refusal := range map[string]string{"sub/new": "nothing shows", "a": "has been changed", "stale": "", "same": ""} {
		dir, change := committed(t)
		f := prepare(t, dir, second)
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte("mine"), 0o666))
		_, err := f.Commit(change)
		f.Close()
		want := maps.Clone(second)
		if refusal == "" {
			require.NoError(t, err)
		} else {
			require.ErrorContains(t, err, refusal)
			want = maps.Clone(first)
		}
		want[name] = "mine"
		assert.Equal(t, want, contents(t, dir))
	}
}

func TestAnUnchangedFileIsNotMadeAgain(t *testing.T) {
	dir, change := committed(t)
	f := prepare(t, dir, first)
	assert.NoFileExists(t, filepath.Join(dir, newDir, "sub", "b"))
	assert.Equal(t, change.Own, f.Written())
	_, err := f.Commit(change)
	require.NoError(t, err)
	f.Close()
	assert.Equal(t, first, contents(t, dir))
}

func TestASecondWriterWaits(t *testing.T) {
	dir := t.TempDir()
	holder := prepare(t, dir, nil)
	ctx, giveUp := context.WithCancel(t.Context())
	_, err := Open(ctx, dir, giveUp)
	require.ErrorIs(t, err, context.Canceled)

	next, err := Open(t.Context(), dir, holder.Close)
	require.NoError(t, err)
	next.Close()
	assert.Empty(t, contents(t, dir))
}
