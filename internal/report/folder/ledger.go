package folder

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
)

// Ledger gives the SHA-256 of each file that a writer made.
type Ledger map[string]string

// Unrecorded is the digest of a file that a writer made without noting one.
// Nothing shows whether it was edited, so a commit sets it aside.
const Unrecorded = "unrecorded"

// Digest returns the SHA-256 of a file, as a Ledger has it.
func Digest(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return hex.EncodeToString(hash.Sum(nil)), err
}

// state is what lies at a name.
type state int

const (
	absent  state = iota
	current       // what has been prepared for that name
	spare         // the writer's own, or empty
	unsure        // the writer's own, unless it was edited
	amended       // edited, but what has been prepared is what it was before
	edited
	foreign
)

func (f *Folder) stateOf(name string, own Ledger) (state, error) {
	info, err := os.Lstat(f.path(name))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return absent, nil
	case err != nil:
		return foreign, err
	case !info.Mode().IsRegular():
		return foreign, nil
	}
	var digest string
	err = patiently(func() (err error) {
		digest, err = Digest(f.path(name))
		return err
	})
	recorded := f.recorded(name, info, own)
	switch {
	case err != nil:
		return foreign, f.explain(name, err)
	case digest == f.staged[name]:
		return current, nil
	case digest == recorded, info.Size() == 0:
		return spare, nil
	case recorded == Unrecorded:
		return unsure, nil
	case recorded != "" && recorded == f.staged[name]:
		return amended, nil
	case recorded != "":
		return edited, nil
	}
	return foreign, nil
}

// recorded also finds a file under another spelling, where names ignore case.
func (f *Folder) recorded(name string, info fs.FileInfo, own Ledger) string {
	if digest, ok := own[name]; ok {
		return digest
	}
	for other, digest := range own {
		if strings.EqualFold(other, name) {
			if same, err := os.Lstat(f.path(other)); err == nil && os.SameFile(info, same) {
				return digest
			}
		}
	}
	return ""
}

// Check says what would keep Commit from replacing the named files, so that a
// caller can stop before the work of making them.
func (f *Folder) Check(names []string, own Ledger) error {
	const few = 10
	var errs []error
	for _, name := range slices.Sorted(slices.Values(names)) {
		s, err := f.stateOf(name, own)
		if err == nil {
			err = f.obstacle(name, s)
		}
		if err != nil {
			errs = append(errs, err)
		}
	}
	if len(errs) > few {
		errs = append(errs[:few], fmt.Errorf("and %d more", len(errs)-few))
	}
	return errors.Join(errs...)
}

func (f *Folder) obstacle(name string, s state) error {
	const advice = "rename it or move it away, or choose another --out"
	switch s {
	case foreign:
		return fmt.Errorf("%s would be replaced, and nothing shows that the grader wrote it: %s", f.path(name), advice)
	case edited:
		return fmt.Errorf("%s has been changed since the grader wrote it, and would be replaced: %s", f.path(name), advice)
	case spare, unsure:
		err := patiently(func() error {
			file, err := os.OpenFile(f.path(name), os.O_WRONLY, 0)
			if err == nil {
				return file.Close()
			} else if !inUse(err) {
				return nil // a rename needs no right to write to the file
			}
			return err
		})
		return f.explain(name, err)
	}
	return nil
}

func (f *Folder) explain(name string, err error) error {
	switch {
	case err == nil:
		return nil
	case inUse(err):
		return fmt.Errorf("%s is open in another program: close it, and run the same command again", f.path(name))
	}
	return fmt.Errorf("cannot replace %s: %w", f.path(name), WithoutPath(err))
}
