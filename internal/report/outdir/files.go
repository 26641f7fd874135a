package outdir

import (
	"bufio"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/synclab-kit/synclab/internal/report/view"
)

// tempPrefix marks a file that is still being written.
const tempPrefix = ".synclab-tmp-"

// createTemp differs from os.CreateTemp in leaving the mode to the umask.
func createTemp(dir string) (*os.File, error) {
	return os.OpenFile(filepath.Join(dir, tempPrefix+rand.Text()), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
}

// writeFile makes dir/name whole or leaves it as it was. It returns the
// digest of the contents.
func writeFile(dir, name string, write func(io.Writer) error) (digest string, err error) {
	path := filepath.Join(dir, name)
	defer func() {
		if err != nil {
			err = fmt.Errorf("writing %s: %w", path, withoutPath(err))
		}
	}()
	f, err := createTemp(dir)
	if err != nil {
		return "", err
	}
	defer os.Remove(f.Name())
	defer f.Close()
	hash := sha256.New()
	out := bufio.NewWriterSize(io.MultiWriter(f, hash), 64<<10)
	if err := write(out); err != nil {
		return "", err
	}
	if err := out.Flush(); err != nil {
		return "", err
	}
	// Syncing 2,000 pages would take longer than drawing them.
	if filepath.Dir(name) != pagesDir {
		if err := f.Sync(); err != nil {
			return "", err
		}
	}
	if err := f.Close(); err != nil {
		return "", err
	}
	return hex.EncodeToString(hash.Sum(nil)), os.Rename(f.Name(), path)
}

// withoutPath drops a temporary file's name, which means nothing to the user.
func withoutPath(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}

func fileDigest(path string) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, f)
	return hex.EncodeToString(hash.Sum(nil)), err
}

func remove(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// removeTemps clears what a run that was killed left behind.
func removeTemps(dir string) error {
	entries, err := os.ReadDir(dir)
	for _, e := range entries {
		if strings.HasPrefix(e.Name(), tempPrefix) {
			err = errors.Join(err, remove(filepath.Join(dir, e.Name())))
		}
	}
	return err
}

var windowsDevice = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\pN|lpt\pN)(\.|$)`)

// pageNames gives each ID a file name that is legal and unique on every
// system, also where names ignore case. Most are just ID.html.
func pageNames(class []string) map[string]string {
	fold := func(s string) string { return strings.ToLower(strings.ToUpper(s)) }
	names := make(map[string]string, len(class))
	uses := make(map[string]int, len(class))
	for _, id := range class {
		name := strings.Map(func(r rune) rune {
			if unicode.In(r, unicode.L, unicode.M, unicode.Nd) || r == '-' || r == '.' {
				return r
			}
			return '_'
		}, norm.NFC.String(id))
		if name == "" || name[0] == '.' || name[0] == '-' || windowsDevice.MatchString(name) {
			name = "_" + name
		}
		names[id] = view.Clip(name, 120)
		uses[fold(names[id])]++
	}
	for id, name := range names {
		if uses[fold(name)] > 1 {
			sum := sha256.Sum256([]byte(id))
			name += "~" + hex.EncodeToString(sum[:6])
		}
		names[id] = name + ".html"
	}
	return names
}
