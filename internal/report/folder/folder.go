// Package folder replaces a set of files in a folder that people use too: one
// writer at a time, all of the files or none, and never a file that someone else
// made or changed. It knows nothing of what the files hold.
package folder

import (
	"bufio"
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
	// mu guards staged during Write.
	mu     sync.Mutex
	staged Ledger
}

// Open makes dir if need be, and takes back a commit that was cut short. If
// another writer has the folder, it calls waiting and waits.
func Open(ctx context.Context, dir string, waiting func()) (*Folder, error) {
	f := &Folder{dir: dir, staged: Ledger{}}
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
	// Syncing a subfolder's 2,000 pages would take longer than drawing them.
	digest, err := writeFile(f.path(path.Join(newDir, name)), path.Dir(name) == ".", write)
	if err != nil {
		return fmt.Errorf("writing %s: %w", f.path(name), WithoutPath(err))
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	f.staged[name] = digest
	return nil
}

// Written lists the files that have been prepared.
func (f *Folder) Written() Ledger { return maps.Clone(f.staged) }

func create(name string) (*os.File, error) {
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return nil, err
	}
	return os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
}

// buffers spares the collector, since most files are far smaller than one.
var buffers = sync.Pool{New: func() any { return bufio.NewWriterSize(nil, 64<<10) }}

func writeFile(name string, sync bool, write func(io.Writer) error) (digest string, err error) {
	file, err := create(name)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	out := buffers.Get().(*bufio.Writer)
	defer buffers.Put(out)
	out.Reset(io.MultiWriter(file, hash))
	if err := write(out); err != nil {
		return "", err
	}
	if err := out.Flush(); err != nil {
		return "", err
	}
	if sync {
		if err := file.Sync(); err != nil {
			return "", err
		}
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
