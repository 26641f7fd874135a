package workspace

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/handout/workspace/kitcopy"
)

const ledgerFile = "workspace.json"

// origin says where an assignment came from.
type origin string

const (
	originBuiltIn origin = "built-in"
	originOwn     origin = "own"
)

// ledger is what earlier runs of Init did.
type ledger struct {
	Assignments map[string]origin `json:"assignments"`
	// Written holds the digest of each file as Init wrote it. That tells a
	// student's edit from an older kit's text.
	Written map[string]string `json:"written"`
}

func readLedger(dir string) (ledger, error) {
	l := ledger{Assignments: map[string]origin{}, Written: map[string]string{}}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return l, fmt.Errorf("%s is a file, and a workspace is a folder", dir)
	}
	kitDir := filepath.Join(dir, KitDir)
	// An update empties this folder, so it must be one that Init made.
	if info, err := os.Lstat(kitDir); err == nil && !info.IsDir() {
		return l, fmt.Errorf("%s is a file or a link, where the kit's folder should be: move it away", kitDir)
	}
	name := filepath.Join(kitDir, ledgerFile)
	data, err := os.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		if entries, _ := os.ReadDir(kitDir); len(entries) > 0 {
			return l, fmt.Errorf("%s has no %s, so it may not be a kit: move it away, and run this again", kitDir, ledgerFile)
		}
		return l, nil
	}
	if err != nil {
		return l, err
	}
	if err := json.Unmarshal(data, &l); err != nil || l.Assignments == nil || l.Written == nil {
		return l, fmt.Errorf("%s is damaged: remove %s, and run this again with the assignments' names", name, kitDir)
	}
	return l, nil
}

func (l ledger) write(dir string) error {
	data, err := json.MarshalIndent(l, "", "  ")
	if err != nil {
		return err
	}
	return writeFile(filepath.Join(dir, KitDir, ledgerFile), append(data, '\n'))
}

// offer writes a file unless the student made or changed it. It reports whether
// that kept a new text out.
func (l ledger) offer(dir, name string, data []byte) (kept bool, err error) {
	file := filepath.Join(dir, filepath.FromSlash(name))
	if _, err := os.Lstat(file); err == nil {
		found, err := os.ReadFile(file)
		if err != nil {
			return false, err
		}
		if sum := digest(found); sum != l.Written[name] && sum != digest(data) {
			return l.Written[name] != digest(data), nil
		}
	}
	l.Written[name] = digest(data)
	return false, writeFile(file, data)
}

// digest ignores the line ends that Git changes on Windows.
func digest(data []byte) string {
	sum := sha256.Sum256(toolchain.LF(data))
	return fmt.Sprintf("%x", sum[:12])
}

func writeAll(dir string, files kitcopy.Files) error {
	for name, data := range files {
		if err := writeFile(filepath.Join(dir, filepath.FromSlash(name)), data); err != nil {
			return err
		}
	}
	return nil
}

// writeFile leaves an equal file alone, so that Go's test cache stays valid.
func writeFile(name string, data []byte) error {
	if found, err := os.ReadFile(name); err == nil && bytes.Equal(found, data) {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	return os.WriteFile(name, data, 0o666)
}
