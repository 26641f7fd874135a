// Package intake finds the students in a download, and each student's answer in
// what they handed in. It only reads: archives are opened in memory, so no entry
// is ever written, and no link inside a submission or a class is followed.
package intake

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// Entry is one row of the results: a student, or something in a download that
// belongs to none.
type Entry struct {
	ID string
	// Student is nil unless a platform's layout says who submitted.
	Student *result.Student

	uploads []upload
	err     error
}

// An upload is a file or folder that was handed in.
type upload struct {
	node
	// order tells a later upload from an earlier one, where the platform does.
	order int64
}

// Want describes the answer to look for.
type Want struct {
	// ID is the assignment, and so the folder to pick in a whole workspace.
	ID string
	// Methods tell an answer from other code that declares a New.
	Methods []string
}

// One takes a file, folder or archive for one submission, named by its base name.
func One(path string) Entry {
	if abs, err := filepath.Abs(path); err == nil && (filepath.Base(path) == "." || filepath.Base(path) == "..") {
		path = abs
	}
	root, err := diskRoot(path)
	return Entry{ID: printable(filepath.Base(path)), uploads: []upload{{node: root}}, err: err}
}

// Load reads the answer's files, or says why there is none to grade. An error is
// no fault of the student's, such as a disk that cannot be read. Entries may
// load in parallel.
func (e Entry) Load(want Want) ([]result.Source, []result.Problem, error) {
	if e.err != nil {
		return nil, nil, e.err
	}
	w := newWalker()
	if err := w.walkUploads(e.uploads); err != nil {
		if limit, ok := errors.AsType[limitError](err); ok {
			return nil, []result.Problem{{Kind: result.Limit, Message: string(limit)}}, nil
		}
		return nil, nil, fmt.Errorf("reading the submission: %w", withoutPath(err))
	}
	if len(w.files) == 0 {
		return nil, []result.Problem{{Kind: result.Missing, Message: w.whyEmpty()}}, nil
	}
	sources, problems := choose(w.files, w.modules, want)
	return sources, problems, nil
}

// withoutPath keeps the host's folders out of the results.
func withoutPath(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("%s: %w", printable(filepath.Base(e.Path)), e.Err)
	}
	return err
}

func (w *walker) whyEmpty() string {
	why := "no Go file was found"
	if len(w.others) > 0 {
		why += "; the submission has " + enumerate(w.others)
	} else if len(w.unread) == 0 {
		why += "; the submission is empty"
	}
	if len(w.unread) > 0 {
		why += "; " + strings.Join(w.unread[:min(len(w.unread), maxListed)], "; ")
	}
	return why
}

const maxListed = 5

// enumerate writes "a, b and c", and only counts what would make it long.
func enumerate(names []string) string {
	if len(names) > maxListed {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:maxListed], ", "), len(names)-maxListed)
	}
	last := len(names) - 1
	if rest := strings.Join(names[:last], ", "); last > 0 {
		return rest + " and " + names[last]
	}
	return cmp.Or(names...)
}
