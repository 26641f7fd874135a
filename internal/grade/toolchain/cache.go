package toolchain

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/rogpeppe/go-internal/robustio"
)

// How long an unused entry of each part of the cache folder is kept.
const (
	keepScratch = 24 * time.Hour
	keepCached  = 30 * 24 * time.Hour
)

// CacheDir returns the named part of synclab's cache folder, creating it.
// SYNCLAB_CACHE moves the folder. Everything in it can be made again.
func CacheDir(part string) (string, error) {
	root := os.Getenv("SYNCLAB_CACHE")
	if root == "" {
		user, err := os.UserCacheDir()
		if err != nil {
			return "", fmt.Errorf("no cache folder (%w); set SYNCLAB_CACHE to one", err)
		}
		root = filepath.Join(user, "synclab")
	}
	dir, err := filepath.Abs(filepath.Join(root, part))
	if err == nil {
		err = os.MkdirAll(dir, 0o700)
	}
	if err != nil {
		return "", fmt.Errorf("cannot use the cache folder (%w); set SYNCLAB_CACHE to another", err)
	}
	return dir, nil
}

// Scratch makes a folder for one run, which the caller removes. It also clears
// away the folders of runs that were killed.
func Scratch() (string, error) {
	dir, err := CacheDir("scratch")
	if err != nil {
		return "", err
	}
	sweep(dir, keepScratch)
	return os.MkdirTemp(dir, "")
}

// Keep returns the path of an entry in a part of the cache, and marks it as in
// use. If it does not exist yet, entries long out of use make room for it.
func Keep(part, name string) (string, error) {
	dir, err := CacheDir(part)
	if err != nil {
		return "", err
	}
	entry := filepath.Join(dir, name)
	if now := time.Now(); os.Chtimes(entry, now, now) != nil {
		sweep(dir, keepCached)
	}
	return entry, nil
}

// sweep is best effort: what it cannot remove only takes up space.
func sweep(dir string, age time.Duration) {
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		if info, err := e.Info(); err == nil && time.Since(info.ModTime()) > age {
			_ = os.RemoveAll(filepath.Join(dir, e.Name()))
		}
	}
}

// WriteFile replaces a file in one step, so that a killed run leaves either the
// whole of it or none. Windows cannot replace a file that another grader has
// open, so one that is right already is left alone, and a refusal is waited out.
func WriteFile(name string, data []byte) error {
	if holds(name, data) {
		return nil
	}
	f, err := os.CreateTemp(filepath.Dir(name), ".part-")
	if err != nil {
		return err
	}
	defer os.Remove(f.Name())
	if _, err := f.Write(data); err != nil {
		f.Close()
		return err
	}
	if err := f.Close(); err != nil {
		return err
	}
	if err := robustio.Rename(f.Name(), name); err != nil && !holds(name, data) {
		return err
	}
	return nil
}

func holds(name string, data []byte) bool {
	found, err := os.ReadFile(name)
	return err == nil && bytes.Equal(found, data)
}
