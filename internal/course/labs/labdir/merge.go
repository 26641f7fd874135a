package labdir

import (
	"bytes"
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/synclab-kit/synclab/internal/course/labs"
	"github.com/synclab-kit/synclab/internal/report/folder"
)

// Join reads the folders of all shards of a run, and returns that run as a whole.
func Join(dirs []string) (Setup, []*labs.Work, error) {
	var first record
	var run []*labs.Work
	byNumber := map[int]string{}
	for i, dir := range dirs {
		rec, err := readRecord(dir)
		if err != nil {
			return Setup{}, nil, err
		}
		if i == 0 {
			first = rec
		}
		if what := difference(first, rec); what != "" {
			return Setup{}, nil, fmt.Errorf("mismatched shards: %s and %s differ in %s", dir, dirs[0], what)
		}
		if other, ok := byNumber[rec.Shard]; ok {
			return Setup{}, nil, fmt.Errorf("shard %d/%d is given twice: %s and %s", rec.Shard, rec.Shards, other, dir)
		}
		// A cluster's script removes this file, so that a task which dies leaves no earlier run behind.
		if digest, err := folder.Digest(filepath.Join(dir, resultsFile)); err != nil || digest != rec.Digests[resultsFile] {
			return Setup{}, nil, fmt.Errorf("shard %d/%d in %s is incomplete: grade it again", rec.Shard, rec.Shards, dir)
		}
		works, err := readWork(dir, rec)
		if err != nil {
			return Setup{}, nil, err
		}
		byNumber[rec.Shard], run = dir, append(run, works...)
	}
	for i := 1; i <= first.Shards; i++ {
		if byNumber[i] == "" {
			return Setup{}, nil, fmt.Errorf("shard %d/%d is missing", i, first.Shards)
		}
	}
	slices.SortStableFunc(run, func(a, b *labs.Work) int { return cmp.Or(a.Turn-b.Turn, cmp.Compare(a.ID, b.ID)) })
	first.Shard, first.Shards = 1, 1
	return first.Setup, run, nil
}

// difference names the first thing in which a and b are not parts of one run.
func difference(a, b record) string {
	switch {
	case a.Shards != b.Shards:
		return "the number of shards"
	case !bytes.Equal(a.Lab.Data, b.Lab.Data):
		return "the lab file"
	case !bytes.Equal(a.Roster.Data, b.Roster.Data):
		return "the roster"
	case !bytes.Equal(a.Worksheet.Data, b.Worksheet.Data):
		return "the Moodle worksheet"
	case !slices.Equal(a.Class, b.Class):
		return "the class"
	case !slices.Equal(a.Problems, b.Problems):
		return "the seed, a flag, a course file or the version of the grader"
	}
	return ""
}
