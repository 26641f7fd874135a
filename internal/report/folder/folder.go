// Package folder replaces a set of files in a folder that people use too: one
// writer at a time, all of the files or none, and never a file that someone else
// made or changed. It knows nothing of what the files hold.
package folder

import (
	"bufio"
	"bytes"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync"
)

const (
	// tempPrefix marks what a writer that was killed may leave behind.
	tempPrefix = ".synclab-tmp-"
	// stageDir holds the new files before a commit, and the old ones during it.
	stageDir = ".synclab-stage"
	newDir   = stageDir + "/new"
	oldDir   = stageDir + "/old"
)

// Folder is a folder that this process alone may write to, until Close. The
// names of its files are relative, with slashes.
type Folder struct {
	dir    string
	unlock func()
	// mu guards the two ledgers during Write.
	mu sync.Mutex
	// staged files wait for Commit, and those inPlace were found as they should be.
	staged, inPlace Ledger
}

// Open makes dir if need be, and takes back a commit that was cut short. If
// another writer has the folder, it calls waiting and waits.
func Open(ctx context.Context, dir string, waiting func()) (*Folder, error) {
	f := &Folder{dir: dir, staged: Ledger{}, inPlace: Ledger{}}
	err := os.MkdirAll(dir, 0o777)
	if err == nil {
		f.unlock, err = lock(ctx, f.path(lockFile), waiting)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot write to %s: %w", dir, WithoutPath(err))
	}
	if err := f.tidy(); err != nil {
		f.unlock()
		return nil, err
	}
	return f, nil
}

// Close drops what was not committed, and lets the next writer in.
func (f *Folder) Close() {
	_ = f.tidy() // the next Open tries again, and reports it
	f.unlock()
}

func (f *Folder) tidy() error {
	if err := f.rollBack(); err != nil {
		return err
	}
	entries, err := os.ReadDir(f.dir)
	for _, e := range entries {
		if e.Name() == stageDir || strings.HasPrefix(e.Name(), tempPrefix) {
			err = errors.Join(err, os.RemoveAll(f.path(e.Name())))
		}
	}
	return err
}

func (f *Folder) path(name string) string { return filepath.Join(f.dir, filepath.FromSlash(name)) }

// Scratch returns an empty file, which the caller closes before the folder.
func (f *Folder) Scratch() (*os.File, error) {
	file, err := create(f.path(tempPrefix + rand.Text()))
	if err != nil {
		return nil, fmt.Errorf("cannot write to %s: %w", f.dir, WithoutPath(err))
	}
	// Where an open file can be unlinked, not even kill -9 leaves it behind.
	_ = os.Remove(file.Name())
	return file, nil
}

// Write prepares a file for Commit. Calls for different files may come in parallel.
func (f *Folder) Write(name string, write func(io.Writer) error) error {
	digest, ledger, err := f.prepare(name, write)
	if err != nil {
		return fmt.Errorf("writing %s: %w", f.path(name), WithoutPath(err))
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	ledger[name] = digest
	return nil
}

func (f *Folder) prepare(name string, write func(io.Writer) error) (digest string, in Ledger, err error) {
	draft := f.path(path.Join(newDir, name))
	if path.Dir(name) == "." {
		digest, err = writeFile(draft, write)
		return digest, f.staged, err
	}
	// A subfolder has thousands of small files, of which a regrade changes few.
	// Making them all again, or syncing them, would take longer than drawing them.
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return "", nil, err
	}
	sum := sha256.Sum256(content.Bytes())
	if digest = hex.EncodeToString(sum[:]); f.holds(name, content.Bytes()) {
		return digest, f.inPlace, nil
	}
	if err := os.MkdirAll(filepath.Dir(draft), 0o777); err != nil {
		return "", nil, err
	}
	return digest, f.staged, os.WriteFile(draft, content.Bytes(), 0o666)
}

func (f *Folder) holds(name string, content []byte) bool {
	if info, err := os.Lstat(f.path(name)); err != nil || !info.Mode().IsRegular() || info.Size() != int64(len(content)) {
		return false
	}
	found, err := os.ReadFile(f.path(name))
	return err == nil && bytes.Equal(found, content)
}

// Written lists the files that have been prepared.
func (f *Folder) Written() Ledger {
	all := maps.Clone(f.staged)
	maps.Copy(all, f.inPlace)
	return all
}

func create(name string) (*os.File, error) {
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return nil, err
	}
	return os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
}

// writeFile returns once the file is on the disk.
func writeFile(name string, write func(io.Writer) error) (digest string, err error) {
	file, err := create(name)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	out := bufio.NewWriterSize(io.MultiWriter(file, hash), 64<<10)
	if err := write(out); err != nil {
		return "", err
	}
	if err := out.Flush(); err != nil {
		return "", err
	}
	if err := file.Sync(); err != nil {
		return "", err
	}
	return hex.EncodeToString(hash.Sum(nil)), file.Close()
}

// WithoutPath drops a temporary file's name, which means nothing to the user.
func WithoutPath(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}
