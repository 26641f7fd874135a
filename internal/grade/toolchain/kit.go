package toolchain

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// Module is the kit's module path.
const Module = "github.com/synclab-kit/synclab"

// linked lists the parts of the kit that a child process is built from. None
// of them holds an answer.
var linked = []string{
	"go.mod", "go.sum", "stress", "fault", "given", "spec",
	"internal/engine/fingerprint", "internal/grade/harness", "internal/engine/judge", "internal/result", "internal/grade/sandbox/limits", "internal/grade/wire",
}

// Kit is a folder that holds the kit's go.mod and sources.
type Kit struct {
	Dir  string
	Hash string
}

// KitAt uses the kit in a folder, such as a workspace's .synclab.
func KitAt(dir string) (Kit, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return Kit{}, err
	}
	if _, err := os.Stat(filepath.Join(dir, "go.mod")); err != nil {
		return Kit{}, fmt.Errorf("%s holds no kit: %w", dir, err)
	}
	hash, err := Hash(os.DirFS(dir), linked...)
	return Kit{Dir: dir, Hash: hash}, err
}

// Extract copies the kit into the cache folder, once for each content.
func Extract(kit fs.FS) (Kit, error) {
	hash, err := Hash(kit, linked...)
	if err != nil {
		return Kit{}, err
	}
	dir, err := Keep("kit", hash)
	if err != nil {
		return Kit{}, err
	}
	// Cleaners of cache folders delete single files, so existing is not enough.
	intact := func() bool {
		found, err := Hash(os.DirFS(dir), linked...)
		return err == nil && found == hash
	}
	if intact() {
		return Kit{Dir: dir, Hash: hash}, nil
	}
	// The whole folder appears at once, so of graders that start together none
	// replaces a file that another is compiling. Only a damaged kit is written in place.
	if fresh, err := os.MkdirTemp(filepath.Dir(dir), ".part-"); err == nil {
		defer os.RemoveAll(fresh)
		if unpack(kit, fresh) == nil && os.Rename(fresh, dir) == nil {
			return Kit{Dir: dir, Hash: hash}, nil
		}
	}
	if err := unpack(kit, dir); err != nil && !intact() {
		return Kit{}, fmt.Errorf("cannot unpack the kit: %w", err)
	}
	return Kit{Dir: dir, Hash: hash}, nil
}

func unpack(kit fs.FS, dir string) error {
	return walk(kit, linked, func(name string, data []byte) error {
		target := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(target), 0o700); err != nil {
			return err
		}
		return WriteFile(target, data)
	})
}

// LF undoes what Git may do to the ends of lines when it checks text out on Windows.
func LF(text []byte) []byte { return bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")) }

// Hash identifies the sources under the roots, leaving out tests and line ends.
func Hash(fsys fs.FS, roots ...string) (string, error) {
	h := sha256.New()
	err := walk(fsys, roots, func(name string, data []byte) error {
		data = LF(data)
		fmt.Fprintf(h, "%q %d\n", name, len(data))
		h.Write(data)
		return nil
	})
	return hex.EncodeToString(h.Sum(nil)[:12]), err
}

func walk(fsys fs.FS, roots []string, visit func(name string, data []byte) error) error {
	for _, root := range roots {
		err := fs.WalkDir(fsys, root, func(name string, d fs.DirEntry, err error) error {
			base := path.Base(name)
			switch {
			case name == root && errors.Is(err, fs.ErrNotExist):
				return nil
			case err != nil:
				return err
			case d.IsDir() && base == "testdata":
				return fs.SkipDir
			case d.IsDir(), strings.HasSuffix(base, "_test.go"), strings.HasPrefix(base, "."):
				return nil
			}
			data, err := fs.ReadFile(fsys, name)
			if err != nil {
				return err
			}
			return visit(name, data)
		})
		if err != nil {
			return err
		}
	}
	return nil
}
