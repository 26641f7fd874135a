package outdir

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"

	"github.com/synclab-kit/synclab/internal/report/folder"
	"github.com/synclab-kit/synclab/internal/report/gradebook"
	"github.com/synclab-kit/synclab/internal/result"
)

// earlier is what a folder holds before a run. For a new folder it is empty.
type earlier struct {
	record
	// rows has each result in brief.
	rows []result.Submission
	// gone names a file without which the rows cannot be read.
	gone string
	// files are those that the grader wrote.
	files folder.Ledger
}

func readEarlier(dir, assignment string) (e earlier, err error) {
	path := filepath.Join(dir, runFile)
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		return earlier{}, nil
	}
	if e.record, err = readRecord(dir); err != nil {
		return e, fmt.Errorf("%s cannot be updated, so choose another --out: %w", dir, err)
	}
	if e.Assignment != assignment {
		return e, fmt.Errorf("%s holds the grades of the assignment %q, not %q: choose another --out", dir, e.Assignment, assignment)
	}
	if err := e.readRows(dir); err != nil {
		return e, err
	}
	e.files = folder.Ledger{}
	if e.firstRelease() {
		e.inferUnrecorded()
	}
	maps.Copy(e.files, e.Digests)
	e.files[runFile], err = folder.Digest(path)
	return e, err
}

func (e *earlier) readRows(dir string) error {
	for _, name := range []string{resultsFile, sourcesFile} {
		path := filepath.Join(dir, name)
		// A shell empties the file that standard output is sent to.
		if info, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0 && name == resultsFile {
			e.gone = name
		} else if digest, err := folder.Digest(path); err != nil {
			return err
		} else if digest != e.Digests[name] {
			return fmt.Errorf("%s has been changed since the grader wrote it: put it back, "+
				"or move it away and grade the whole class, or choose another --out", path)
		}
	}
	if e.gone != "" {
		return nil
	}
	return eachSubmission(dir, func(sub result.Submission) error {
		e.rows = append(e.rows, brief(sub))
		return nil
	})
}

func (e *earlier) exists() bool { return e.Version != 0 }

func (e *earlier) firstRelease() bool { return e.exists() && e.Digests[gradesFile] == "" }

// inferUnrecorded works out what the first release wrote without recording it.
func (e *earlier) inferUnrecorded() {
	for _, name := range append(classFiles(e.rows, e.Worksheet != nil), pageFiles(e.Class, e.Class)...) {
		e.files[name] = folder.Unrecorded
	}
	if e.Worksheet == nil {
		return
	}
	e.Given = gradebook.Given{}
	for _, sub := range e.rows {
		if sub.Score != nil {
			e.Given[sub.ID] = []int{*sub.Score}
		}
	}
}
