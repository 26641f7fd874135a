package folder

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
)

const (
	// journalFile lists the moves of a commit that is under way.
	journalFile = stageDir + "/journal.json"
	// asideDir has a numbered folder for each commit that set files aside.
	asideDir = "earlier"
)

// Change describes a commit.
type Change struct {
	// Own lists the files of the last commit. Those that were not written again
	// are removed, unless they have been edited.
	Own Ledger
	// Keep names files to set aside instead of dropping, if they are replaced.
	Keep []string
	// Last is the written file that makes the commit count. It is never absent.
	Last string
}

// move is one rename, for the file Name.
type move struct {
	Name, From, To string
	// Digest is set if the move puts a new file in place.
	Digest string
}

// Commit puts all written files in place, or leaves the folder as it was. It
// returns the folder to which it moved files aside, if it did.
func (f *Folder) Commit(c Change) (aside string, err error) {
	if err := f.Check(slices.Collect(maps.Keys(f.staged)), c.Own); err != nil {
		return "", err
	}
	moves, aside, err := f.plan(c)
	if err == nil {
		err = f.record(moves)
	}
	if err != nil {
		return "", err
	}
	for _, m := range moves {
		if err := f.rename(m.From, m.To); err != nil {
			return "", errors.Join(f.explain(m.Name, err), f.rollBack())
		}
	}
	return aside, nil
}

func (f *Folder) plan(c Change) (moves []move, aside string, err error) {
	names := slices.AppendSeq(slices.Collect(maps.Keys(c.Own)), maps.Keys(f.staged))
	slices.Sort(names)
	var leaving, coming []move
	for _, name := range slices.Compact(names) {
		if name == c.Last || f.inPlace[name] != "" || !filepath.IsLocal(name) {
			continue
		}
		s, err := f.stateOf(name, c.Own)
		if err != nil {
			return nil, "", err
		}
		switch {
		case s == current, s == amended, s == edited, s == foreign:
			continue
		case s == unsure, s == spare && slices.Contains(c.Keep, name):
			if aside == "" {
				aside = f.unusedAside()
			}
			leaving = append(leaving, move{Name: name, From: name, To: path.Join(aside, name)})
		case s == spare:
			leaving = append(leaving, move{Name: name, From: name, To: path.Join(oldDir, name)})
		}
		if _, ok := f.staged[name]; ok {
			coming = append(coming, f.arrival(name))
		}
	}
	if aside != "" {
		aside = f.path(aside)
	}
	// All leave before any comes, since two names may differ only in case.
	return slices.Concat(leaving, coming, []move{f.arrival(c.Last)}), aside, nil
}

func (f *Folder) arrival(name string) move {
	return move{Name: name, From: path.Join(newDir, name), To: name, Digest: f.staged[name]}
}

func (f *Folder) unusedAside() string {
	for n := 1; ; n++ {
		name := path.Join(asideDir, strconv.Itoa(n))
		if _, err := os.Lstat(f.path(name)); err != nil {
			return name
		}
	}
}

// record makes the journal appear whole.
func (f *Folder) record(moves []move) error {
	const draft = journalFile + ".draft"
	_, err := writeFile(f.path(draft), func(w io.Writer) error { return json.NewEncoder(w).Encode(moves) })
	if err == nil {
		err = f.rename(draft, journalFile)
	}
	if err != nil {
		return fmt.Errorf("cannot write to %s: %w", f.dir, WithoutPath(err))
	}
	return nil
}

// rollBack undoes a commit whose last move was not made. It may itself be cut
// short and run again.
func (f *Folder) rollBack() error {
	if !f.exists(journalFile) {
		return nil
	}
	data, err := os.ReadFile(f.path(journalFile))
	if err != nil {
		return err
	}
	var moves []move
	escapes := func(m move) bool { return !filepath.IsLocal(m.From) || !filepath.IsLocal(m.To) }
	if json.Unmarshal(data, &moves) != nil || len(moves) == 0 || slices.ContainsFunc(moves, escapes) {
		return fmt.Errorf("%s is damaged: choose another --out", f.path(journalFile))
	}
	if f.exists(moves[len(moves)-1].From) {
		for _, m := range slices.Backward(moves) {
			if err := f.undo(m); err != nil {
				return fmt.Errorf("%s is half updated, until the next run puts it back: %w", f.dir, f.explain(m.Name, err))
			}
		}
	}
	return patiently(func() error { return os.Remove(f.path(journalFile)) })
}

func (f *Folder) undo(m move) error {
	if f.exists(m.From) || !f.exists(m.To) {
		return nil
	}
	if m.Digest != "" {
		// A file that was edited since the crash stays.
		if digest, err := Digest(f.path(m.To)); err != nil || digest != m.Digest {
			return err
		}
	}
	return f.rename(m.To, m.From)
}

func (f *Folder) exists(name string) bool {
	_, err := os.Lstat(f.path(name))
	return err == nil
}

func (f *Folder) rename(from, to string) error {
	if err := os.MkdirAll(filepath.Dir(f.path(to)), 0o777); err != nil {
		return err
	}
	return patiently(func() error { return os.Rename(f.path(from), f.path(to)) })
}
