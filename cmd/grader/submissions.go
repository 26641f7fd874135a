package main

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/intake"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// submission is an entry, and the argument that it came from.
type submission struct {
	intake.Entry
	path    string
	inClass bool
}

func findSubmissions(paths []string, class bool, options intake.Options) ([]submission, error) {
	if !class && (options.Layout != "" || options.Sections) {
		return nil, errors.New("--layout and --sections say how to read a whole class: they go with grade --class, or replay --student")
	}
	var found []submission
	from := map[string]string{}
	for _, path := range paths {
		// A mistyped argument is wrong usage, not a student with nothing to grade.
		if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("%s: no such file or folder", path)
		} else if err != nil {
			return nil, err
		}
		if len(paths) > 1 && intake.IsOutput(path, options) {
			continue
		}
		entries := []intake.Entry{intake.One(path)}
		if class {
			var err error
			if entries, err = intake.Class(path, options); err != nil {
				return nil, err
			}
		}
		for _, e := range entries {
			if other, taken := from[e.ID]; taken {
				return nil, fmt.Errorf("%s and %s both give a submission the id %q; rename one, or grade them apart", other, path, e.ID)
			}
			from[e.ID] = path
			found = append(found, submission{Entry: e, path: path, inClass: class})
		}
	}
	if len(found) == 0 {
		return nil, errors.New("each PATH holds the grader's reports, and none a submission")
	}
	return found, nil
}

// findStudent returns the one submission of a class that id means.
func findStudent(class []submission, id string) (submission, error) {
	entries := make([]intake.Entry, len(class))
	for i, s := range class {
		entries[i] = s.Entry
	}
	switch fits := intake.Match(entries, id); len(fits) {
	case 0:
		return submission{}, fmt.Errorf("%s holds no submission with the id %q", class[0].path, id)
	case 1:
		return class[fits[0]], nil
	default:
		return submission{}, fmt.Errorf("%q fits both %q and %q: give one of those", id, class[fits[0]].ID, class[fits[1]].ID)
	}
}

// census says how a class was read, so that a download which was not recognised
// shows before the wait, not in the gradebook.
func census(class []submission) string {
	platforms, plain := map[string]int{}, 0
	for _, s := range class {
		if s.Student == nil {
			plain++
		} else {
			platforms[s.Student.Platform]++
		}
	}
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(platforms)) {
		parts = append(parts, view.Count(platforms[name], "student")+" from "+strings.ToUpper(name[:1])+name[1:])
	}
	if plain > 0 {
		parts = append(parts, view.Count(plain, "submission")+" known only by a file or folder name")
	}
	return strings.Join(parts, ", ")
}

// input finds the answer to one assignment, and leaves its notes in review, if
// that is not nil.
func (s submission) input(assignment string, g *grade.Grader, review *[]string) grade.Input {
	return s.inputFor(intake.Want{ID: assignment, Methods: g.Methods()}, review)
}

func (s submission) inputFor(want intake.Want, review *[]string) grade.Input {
	return grade.Input{ID: s.ID, Student: s.Student, Load: func() ([]result.Source, []result.Problem, error) {
		answer, err := s.Find(want)
		if review != nil {
			*review = answer.Review
		}
		return answer.Sources, answer.Problems, err
	}}
}

// locate returns where one of the submission's files is, for an annotation.
func (s submission) locate(assignment, file string) string {
	if filepath.Base(s.path) == file {
		return filepath.ToSlash(filepath.Clean(s.path))
	}
	for _, name := range []string{filepath.Join(s.path, assignment, file), filepath.Join(s.path, file)} {
		if _, err := os.Stat(name); err == nil {
			return filepath.ToSlash(name)
		}
	}
	return file
}

// shard is the value of --shard.
type shard struct{ index, count int }

func (s *shard) Type() string { return "I/N" }

func (s *shard) String() string { return fmt.Sprintf("%d/%d", s.index, s.count) }

func (s *shard) Set(value string) error {
	i, n, _ := strings.Cut(value, "/")
	index, errIndex := strconv.Atoi(i)
	count, errCount := strconv.Atoi(n)
	if errIndex != nil || errCount != nil || index < 1 || index > count {
		return errors.New("want I/N with I from 1 to N, such as 2/4")
	}
	*s = shard{index, count}
	return nil
}

// holds depends on the id alone, so a late submission moves nobody else.
func (s *shard) holds(id string) bool {
	sum := sha256.Sum256([]byte(id))
	return binary.BigEndian.Uint64(sum[:])%uint64(s.count) == uint64(s.index-1)
}
