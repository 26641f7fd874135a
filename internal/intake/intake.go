// Package intake finds the students in a download, and each student's answer in
// what they handed in. It only reads: no entry of an archive is written under its
// own name, and no link inside a submission or a class is followed.
package intake

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// Entry is one row of the results: a student, or something in a download that
// belongs to none.
type Entry struct {
	ID string
	// Student is nil unless a platform's layout says who submitted.
	Student *result.Student
	// Receipt is what else the platform says of the attempt.
	Receipt Receipt

	uploads []upload
	// section is the folder of the class that the entry is in, if any.
	section string
	// plainFolder is set for a folder of a class that no platform made.
	plainFolder bool
	// review has what is in doubt about whose work this is.
	review []string
	// superseded is set if the download also holds an earlier attempt's files.
	superseded bool
	err        error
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
	// Others are the other problems of a lab, whose answers may lie beside this one.
	Others []Want
}

// One takes a file, folder or archive for one submission, named by its base name.
func One(path string) Entry {
	if abs, err := filepath.Abs(path); err == nil && (filepath.Base(path) == "." || filepath.Base(path) == "..") {
		path = abs
	}
	root, err := diskRoot(path)
	return Entry{ID: printable(filepath.Base(path)), uploads: []upload{{node: root}}, err: err}
}

// Answer is what a submission holds for one assignment: code, or why there is
// none to grade.
type Answer struct {
	Sources  []result.Source
	Problems []result.Problem
	// Review says in sentences what a person should look at.
	Review []string
}

// Find reads the answer to one assignment. An error is no fault of the student's
// answer, such as a failing disk or a damaged archive. It may be called for
// several assignments, and in parallel.
func (e Entry) Find(want Want) (Answer, error) {
	if e.err != nil {
		return Answer{}, e.err
	}
	w, err := walk(e.uploads)
	if err != nil {
		return Answer{}, fmt.Errorf("reading the submission: %w", withoutPath(err))
	}
	found := refusal(result.Missing, "%s", w.whyEmpty())
	if len(w.files) > 0 {
		found = chooseInLab(w.files, w.modules, want)
	}
	if e.superseded && (found.answer == nil || found.answer.isStarter(want)) {
		found.note("The latest attempt has no answer, and the download has an earlier one.")
	}
	if e.plainFolder && len(found.problems) > 0 && found.problems[0].Kind == result.Ambiguous {
		found.note("If this folder holds several students, grade it with --class by itself.")
	}
	found.review = slices.Concat(e.review, found.review)
	return weigh(w.gaps, found, want)
}

// Load is Find for a reader with nobody to review the result.
func (e Entry) Load(want Want) ([]result.Source, []result.Problem, error) {
	answer, err := e.Find(want)
	return answer.Sources, answer.Problems, err
}

// withoutPath keeps the host's folders out of the results.
func withoutPath(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("%s: %w", printable(filepath.Base(e.Path)), e.Err)
	}
	return err
}

func (w *walker) whyEmpty() string {
	if len(w.others) == 0 {
		return "no Go file was found; the submission is empty"
	}
	return "no Go file was found; the submission has " + enumerate(w.others)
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
