package folder

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"runtime"
	"sync"
	"syscall"
	"time"

	"github.com/gofrs/flock"
)

const lockFile = ".synclab-lock"

// lock holds the file at path until unlock is called or the process ends.
func lock(ctx context.Context, path string, waiting func()) (unlock func(), err error) {
	waiting = sync.OnceFunc(waiting)
	// NFS locks only a file that is open for writing, and a course's staff share folders.
	l := flock.New(path, flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	for {
		var held bool
		err := patiently(func() (err error) {
			held, err = l.TryLock()
			return err
		})
		switch {
		case errors.Is(err, errors.ErrUnsupported), errors.Is(err, syscall.ENOLCK):
			// Some clusters' file systems have no locks. Commit still refuses files
			// that another writer has replaced meanwhile.
			return func() { _ = os.Remove(path) }, nil
		case err != nil:
			return nil, err
		case held && isCurrent(l):
			return func() { release(l) }, nil
		case held:
			_ = l.Unlock()
			continue
		}
		waiting()
		select {
		case <-ctx.Done():
			return nil, context.Cause(ctx)
		case <-time.After(100 * time.Millisecond):
		}
	}
}

// isCurrent is false if the last holder removed the file after it was opened here.
func isCurrent(l *flock.Flock) bool {
	opened, err := l.Stat()
	if err != nil {
		return false
	}
	named, err := os.Stat(l.Path())
	return err == nil && os.SameFile(opened, named)
}

func release(l *flock.Flock) {
	if runtime.GOOS == "windows" {
		// There an open file cannot be removed, so the next holder's is safe.
		_ = l.Unlock()
		_ = os.Remove(l.Path())
		return
	}
	_ = os.Remove(l.Path())
	_ = l.Unlock()
}

// inUse recognises Windows's sharing and lock violations.
func inUse(err error) bool {
	return runtime.GOOS == "windows" && (errors.Is(err, syscall.Errno(32)) || errors.Is(err, syscall.Errno(33)))
}

// patiently outlasts a virus scanner or an indexer, which on Windows hold each
// new file for a moment.
func patiently(do func() error) error {
	for pause := time.Millisecond; ; pause *= 2 {
		err := do()
		passing := inUse(err) || runtime.GOOS == "windows" && errors.Is(err, fs.ErrPermission)
		if !passing || pause > time.Second {
			return err
		}
		time.Sleep(pause)
	}
}
