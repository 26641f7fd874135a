package outdir

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/report/folder"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

type shard struct {
	dir string
	record
}

// Merge joins the folders of all shards of a run, and writes them to out as one
// run would have. A worksheet in o takes the place of the shards' own.
func Merge(ctx context.Context, dirs []string, out string, o Options) (Outcome, error) {
	shards, err := openShards(dirs, out)
	if err != nil {
		return Outcome{}, err
	}
	class, err := wholeClass(shards)
	if err != nil {
		return Outcome{}, err
	}
	if o.Worksheet == "" {
		if o.stored, err = sharedWorksheet(shards); err != nil {
			return Outcome{}, err
		}
	}
	run := shards[0].Run
	run.Shard, run.Shards = 1, 1
	w, err := Open(ctx, out, run, class, o)
	if err != nil {
		return Outcome{}, err
	}
	defer w.Close()
	for _, s := range shards {
		err := eachSubmission(s.dir, func(sub result.Submission) error {
			w.origins[w.rows[sub.ID]] = s.origin(sub.ID)
			return w.Add(sub)
		})
		if err == nil {
			err = s.verify() // it may have been graded again meanwhile
		}
		if err != nil {
			return Outcome{}, err
		}
	}
	return w.Finish()
}

// wholeClass makes sure that no submission is in two shards.
func wholeClass(shards []shard) ([]Entry, error) {
	gradedIn, students := map[string]string{}, map[string]*result.Student{}
	for _, s := range shards {
		err := eachSubmission(s.dir, func(sub result.Submission) error {
			if other, ok := gradedIn[sub.ID]; ok {
				return fmt.Errorf("submission %q is in both %s and %s", sub.ID, other, s.dir)
			}
			gradedIn[sub.ID], students[sub.ID] = s.dir, sub.Student
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	var class []Entry
	for _, id := range shards[0].Class {
		class = append(class, Entry{ID: id, Student: students[id]})
	}
	return class, nil
}

// openShards makes sure that dirs hold each shard of one run once, unchanged.
func openShards(dirs []string, out string) ([]shard, error) {
	if len(dirs) == 0 {
		return nil, errors.New("no shards to merge")
	}
	var shards []shard
	byNumber := map[int]string{}
	for _, dir := range dirs {
		rec, err := readRecord(dir)
		if err != nil {
			return nil, err
		}
		if sameFile(dir, out) {
			return nil, fmt.Errorf("%s is both a shard and the folder to write: choose another --out", dir)
		}
		s := shard{dir, rec}
		shards = append(shards, s)
		if what := difference(s.record, shards[0].record); what != "" {
			return nil, fmt.Errorf("mismatched shards: %s (shard %d/%d) and %s (shard %d/%d) differ in %s",
				dir, s.Shard, s.Shards, shards[0].dir, shards[0].Shard, shards[0].Shards, what)
		}
		if other, ok := byNumber[s.Shard]; ok {
			return nil, fmt.Errorf("shard %d/%d is given twice: %s and %s", s.Shard, s.Shards, other, dir)
		}
		byNumber[s.Shard] = dir
		if err := s.verify(); err != nil {
			return nil, err
		}
	}
	return shards, missing(byNumber, shards[0].Shards)
}

func missing(have map[int]string, total int) error {
	const maxNamed = 50
	var names []string
	for i := 1; i <= total && len(names) < maxNamed; i++ {
		if _, ok := have[i]; !ok {
			names = append(names, fmt.Sprintf("%d/%d", i, total))
		}
	}
	if more := total - len(have) - len(names); more > 0 {
		names = append(names, fmt.Sprintf("and %d more", more))
	}
	switch len(names) {
	case 0:
		return nil
	case 1:
		return fmt.Errorf("shard %s is missing", names[0])
	}
	return fmt.Errorf("shards %s are missing", strings.Join(names, ", "))
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

func (s shard) verify() error {
	for _, name := range []string{resultsFile, sourcesFile} {
		path := filepath.Join(s.dir, name)
		digest, err := folder.Digest(path)
		if err != nil {
			return fmt.Errorf("shard %d/%d is incomplete: %w", s.Shard, s.Shards, err)
		}
		if digest != s.Digests[name] {
			return fmt.Errorf("%s has changed since shard %d/%d was graded: grade that shard again", path, s.Shard, s.Shards)
		}
	}
	return nil
}

// difference names the first thing in which a and b are not parts of one run.
func difference(a, b record) string {
	switch {
	case a.Assignment != b.Assignment:
		return fmt.Sprintf("the assignment: %q and %q", a.Assignment, b.Assignment)
	case a.Seed != b.Seed:
		return fmt.Sprintf("the seed: %d and %d", a.Seed, b.Seed)
	case a.Shards != b.Shards:
		return "the number of shards"
	case a.Title != b.Title:
		return fmt.Sprintf("the title: %q and %q", a.Title, b.Title)
	case a.Gradebook != b.Gradebook:
		return fmt.Sprintf("the gradebook title: %q and %q", a.Gradebook, b.Gradebook)
	case !slices.Equal(a.Class, b.Class):
		if odd := append(without(a.Class, b.Class), without(b.Class, a.Class)...); len(odd) > 0 {
			return "the class: only one of them knows " + view.List(odd)
		}
		return "the order of the submissions"
	}
	return settingsDifference(a.Run, b.Run)
}

func settingsDifference(a, b Run, ignored ...string) string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(a.Settings)), maps.Keys(b.Settings))
	slices.Sort(names)
	for _, name := range names {
		if a.Settings[name] != b.Settings[name] && !slices.Contains(ignored, name) {
			return fmt.Sprintf("%s: %q and %q", name, view.Clip(a.Settings[name], 40), view.Clip(b.Settings[name], 40))
		}
	}
	return ""
}

func without(ids, others []string) []string {
	drop := make(map[string]bool, len(others))
	for _, id := range others {
		drop[id] = true
	}
	return slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return drop[id] })
}

func sharedWorksheet(shards []shard) ([]byte, error) {
	var first shard
	for _, s := range shards {
		if first.Worksheet == nil {
			first = s
		} else if s.Worksheet != nil && !bytes.Equal(s.Worksheet, first.Worksheet) {
			return nil, fmt.Errorf("mismatched shards: %s and %s differ in the Moodle worksheet", s.dir, first.dir)
		}
	}
	return first.Worksheet, nil
}
