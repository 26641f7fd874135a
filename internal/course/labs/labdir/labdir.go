// Package labdir writes the folder of --out for a lab, and joins those of shards.
//
//	results.json, grades.csv, grades-excel.csv, index.html, pages/ID.html
//	canvas.csv, moodle.csv, blackboard.csv, brightspace.csv   the gradebook's import
//	canvas-feedback.zip, moodle-feedback.zip                  feedback to return
//	answers/PROBLEM/ID/                                       for Dolos or JPlag
//	work.jsonl    every attempt that was graded, from which all else is made
//	run.json      the lab file, the roster and what was written
//
// A shard's folder has only results.json and the last two.
package labdir

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/synclab-kit/synclab/internal/course/labs"
	"github.com/synclab-kit/synclab/internal/report/folder"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// Writer updates a folder, which it has to itself until Close.
type Writer struct {
	dir     string
	folder  *folder.Folder
	before  record
	history []*labs.Work
	next    record
	notes   []string
	// started names the files that writes has been given.
	started []string
	writes  errgroup.Group
}

// Open takes dir for a run, and calls waiting if another grader has it.
func Open(ctx context.Context, dir string, setup Setup, waiting func()) (*Writer, error) {
	f, err := folder.Open(ctx, dir, waiting)
	if err != nil {
		return nil, err
	}
	w := &Writer{dir: dir, folder: f, next: record{Version: result.Version, Setup: setup}}
	w.writes.SetLimit(runtime.GOMAXPROCS(0))
	if err := w.readEarlier(); err != nil {
		f.Close()
		return nil, err
	}
	return w, nil
}

// Close frees the folder, finished or not.
func (w *Writer) Close() { w.folder.Close() }

// write prepares a file in the background. Drawing the pages is most of a regrade.
func (w *Writer) write(name string, write func(io.Writer) error) {
	w.started = append(w.started, name)
	w.writes.Go(func() error { return w.folder.Write(name, write) })
}

func (w *Writer) readEarlier() (err error) {
	w.before, err = readRecord(w.dir)
	if errors.Is(err, errUnfinished) {
		return nil
	} else if err != nil {
		return fmt.Errorf("%w: choose another --out", err)
	}
	old, now := w.before, &w.next
	shares := slices.ContainsFunc(now.Problems, func(p labs.Problem) bool {
		return slices.ContainsFunc(old.Problems, func(q labs.Problem) bool { return p.ID == q.ID })
	})
	switch {
	case !shares:
		return fmt.Errorf("%s holds the grades of %q, which has other problems: choose another --out", w.dir, old.Title)
	case old.Shard != now.Shard || old.Shards != now.Shards:
		return fmt.Errorf("%s holds part %d/%d of a class, and this is %d/%d: give each shard its own --out, and update the merged folder",
			w.dir, old.Shard, old.Shards, now.Shard, now.Shards)
	case now.Shards > 1:
		return nil
	}
	if now.Worksheet.Data == nil && old.Worksheet.Data != nil {
		now.Worksheet = old.Worksheet
		w.notes = append(w.notes, moodleFile+" is made from the worksheet of an earlier run: give a new --worksheet if grades have changed in Moodle since.")
	}
	w.history, err = readWork(w.dir, old)
	return err
}

// Check refuses, before run is graded, what Finish is already known to refuse.
func (w *Writer) Check(run []*labs.Work) error {
	if len(run)+len(w.history) == 0 {
		return fmt.Errorf("%s holds no graded work yet: give a PATH", w.dir)
	}
	if err := w.next.Check(labs.Add(w.history, run)); err != nil {
		return err
	}
	names := []string{resultsFile, workFile, runFile}
	if w.next.Shards == 1 {
		names = append(names, indexFile, gradesFile, excelFile)
	}
	for _, name := range []string{canvasFile, moodleFile, blackboardFile, brightspaceFile} {
		if w.before.Digests[name] != "" {
			names = append(names, name)
		}
	}
	return w.folder.Check(names, w.before.Digests)
}

// Finish adds the run, with the other shards' work ungraded, and writes all files
// or none. It returns the grades, if there are any, even with an error.
func (w *Writer) Finish(run []*labs.Work) (grades labs.Grades, notes []string, err error) {
	works := labs.Add(w.history, run)
	class, grades, err := w.next.Tally(works)
	if err != nil {
		return grades, nil, err
	}
	w.next.Title, w.next.Grades = grades.Title, map[string]string{}
	for _, s := range grades.Students {
		w.next.Grades[s.ID] = s.Grade()
	}
	if w.next.Shards > 1 {
		for _, work := range run {
			w.next.Class = append(w.next.Class, fmt.Sprint(work.Turn, " ", work.ID))
		}
		works = slices.DeleteFunc(slices.Clone(run), func(work *labs.Work) bool { return work.Answers == nil })
	}
	w.writeResults(grades.Lab, works)
	if w.next.Shards == 1 {
		notes = w.writeReports(class, grades)
	}
	if err := w.writeRecord(); err != nil {
		return grades, nil, err
	}
	changes, replaced := w.changes()
	change := folder.Change{Own: w.before.Digests, Last: runFile}
	if replaced {
		change.Keep = []string{gradesFile}
	}
	aside, err := w.folder.Commit(change)
	if err != nil {
		return grades, nil, fmt.Errorf("%s was not updated: %w", w.dir, err)
	}
	if aside != "" {
		changes = append(changes, "The earlier grades are in "+aside+".")
	}
	return grades, slices.Concat(w.notes, notes, changes), nil
}

// changes says whose grade differs from the folder's last run, and whether one is lost.
func (w *Writer) changes() (notes []string, replaced bool) {
	if w.before.Grades == nil {
		return nil, false
	}
	var added, gone []string
	for _, id := range slices.Sorted(maps.Keys(w.next.Grades)) {
		if was, had := w.before.Grades[id]; !had {
			added = append(added, id)
		} else if now := w.next.Grades[id]; now != was {
			notes = append(notes, fmt.Sprintf("%s: %s, was %s.", view.Line(id, maxID), now, was))
		}
	}
	for _, id := range slices.Sorted(maps.Keys(w.before.Grades)) {
		if _, has := w.next.Grades[id]; !has {
			gone = append(gone, id)
		}
	}
	replaced = len(notes)+len(gone) > 0
	if len(added) > 0 {
		notes = append(notes, "New rows: "+view.List(added)+".")
	}
	if len(gone) > 0 {
		notes = append(notes, "No longer a row, since the roster or the lab file changed: "+view.List(gone)+".")
	}
	if notes == nil {
		notes = []string{"No grade changed."}
	}
	return notes, replaced
}
