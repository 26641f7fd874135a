package outdir

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/synclab-kit/synclab/internal/report/folder"
	"github.com/synclab-kit/synclab/internal/report/gradebook"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// Options are optional.
type Options struct {
	// Worksheet is the path of Moodle's grading worksheet. Without it, the one that
	// the folder was last given is filled in again.
	Worksheet string
	// Waiting is called if another grader has the folder, before waiting for it.
	Waiting func()

	// stored is the worksheet that came with shards.
	stored []byte
}

// Outcome is what the instructor should know of a finished folder.
type Outcome struct {
	Notes []string
	// Errors counts the run's submissions that got no score, even if their rows
	// keep an earlier one.
	Errors int
}

// Writer collects the submissions of a run. It holds one in memory at a time,
// and changes nothing in the folder until Finish.
type Writer struct {
	dir    string
	folder *folder.Folder
	run    Run
	before earlier
	next   record

	// rows maps the ID of each entry to that of its row.
	rows map[string]string
	// renamed maps an earlier row's ID to a new one, where a student's name changed.
	renamed map[string]string
	// students, late and origins are by row. Only a merge gives origins.
	students map[string]*result.Student
	late     map[string]bool
	origins  map[string]origin

	worksheet    *gradebook.Worksheet
	graded, kept *spool
	notes        []string
}

// Open takes dir for a run over class, which includes the other shards. What
// would make the run lose or mix grades is refused now, before the grading, as
// far as it can be known. The caller must call Close.
func Open(ctx context.Context, dir string, run Run, class []Entry, o Options) (*Writer, error) {
	run.Title = cmp.Or(run.Title, run.Assignment)
	run.Gradebook = cmp.Or(run.Gradebook, run.Title)
	run.Shard, run.Shards = max(run.Shard, 1), max(run.Shards, 1)
	if o.Waiting == nil {
		o.Waiting = func() {}
	}
	f, err := folder.Open(ctx, dir, o.Waiting)
	if err != nil {
		return nil, err
	}
	w := &Writer{dir: dir, folder: f, run: run, origins: map[string]origin{}}
	if err := w.prepare(class, o); err != nil {
		w.Close()
		return nil, err
	}
	return w, nil
}

func (w *Writer) prepare(class []Entry, o Options) (err error) {
	if w.before, err = readEarlier(w.dir, w.run.Assignment); err != nil {
		return err
	}
	if err := w.match(class); err != nil {
		return err
	}
	if err := w.plan(class); err != nil {
		return err
	}
	var known []result.Submission
	for _, id := range w.next.Class {
		known = append(known, result.Submission{ID: id, Student: w.students[id]})
	}
	if err := w.takeWorksheet(o, known); err != nil {
		return err
	}
	// The pages of other students are likely to stay as they are, edited or not.
	names := slices.Concat(classFiles(known, w.worksheet != nil), pageFiles(w.next.Class, w.runClass()), []string{excelFile, runFile})
	if err := w.folder.Check(names, w.before.files); err != nil {
		return err
	}
	if w.graded, err = newSpool(w.folder); err != nil {
		return err
	}
	w.kept, err = newSpool(w.folder)
	return err
}

func (w *Writer) takeWorksheet(o Options, class []result.Submission) (err error) {
	name := cmp.Or(o.Worksheet, "the stored Moodle worksheet")
	switch {
	case o.Worksheet != "":
		if sameFile(o.Worksheet, filepath.Join(w.dir, moodleFile)) {
			return fmt.Errorf("%s is the worksheet, and also where its filled-in copy goes: rename it, or choose another --out", name)
		}
		if w.next.Worksheet, err = os.ReadFile(o.Worksheet); err != nil {
			return err
		}
	case o.stored != nil:
		w.next.Worksheet = o.stored
	case w.before.Worksheet != nil:
		w.next.Worksheet = w.before.Worksheet
		w.note("%s is made from the worksheet of an earlier run: give a new --worksheet if grades have changed in Moodle since", moodleFile)
	default:
		return nil
	}
	if w.worksheet, err = gradebook.ParseWorksheet(w.next.Worksheet); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	// A stored worksheet that matches nobody must not shut the folder for good.
	if w.late, err = w.worksheet.Late(class); err != nil && o.Worksheet != "" {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func (w *Writer) note(format string, args ...any) {
	w.notes = append(w.notes, fmt.Sprintf(format, args...))
}

// Identify returns sub with what the folder and the worksheet know of its student.
func (w *Writer) Identify(sub result.Submission) result.Submission {
	return w.identify(w.rows[asInJSON(sub.ID)], sub)
}

func (w *Writer) identify(row string, sub result.Submission) result.Submission {
	sub.Student = cmp.Or(sub.Student, w.students[row])
	if late, ok := w.late[row]; ok && sub.Student != nil {
		who := *sub.Student
		who.Late = late
		sub.Student = &who
	}
	return sub
}

// Add takes a submission with its Sources, which the caller may then drop.
// Calls may come in any order and in parallel.
func (w *Writer) Add(sub result.Submission) error {
	row, ok := w.rows[asInJSON(sub.ID)]
	if !ok {
		return fmt.Errorf("submission %q is not in the class", sub.ID)
	}
	sub.ID = row
	return w.graded.put(w.identify(row, sub))
}

// Finish writes all files, or leaves the folder as it was.
func (w *Writer) Finish() (Outcome, error) {
	if w.run.Shards == 1 {
		var lacks []string
		for _, id := range w.runClass() {
			if _, ok := w.graded.find(id); !ok {
				lacks = append(lacks, id)
			}
		}
		if len(lacks) > 0 {
			return Outcome{}, fmt.Errorf("no result for %s", view.List(lacks))
		}
	}
	u, err := w.update()
	if err != nil {
		return Outcome{}, err
	}
	review, err := w.writeReports()
	if err != nil {
		return Outcome{}, err
	}
	aside, err := w.folder.Commit(folder.Change{Own: w.before.files, Keep: u.setAside, Last: runFile})
	if err != nil {
		return Outcome{}, fmt.Errorf("%s was not updated: %w", w.dir, err)
	}
	switch {
	case aside != "" && w.before.firstRelease():
		w.note("The earlier reports are in %s. If you had edited one, your changes are only there.", aside)
	case aside != "":
		w.note("The earlier grades are in %s.", aside)
	}
	return Outcome{Notes: append(w.notes, review...), Errors: u.errors}, nil
}

// Close frees the folder, finished or not.
func (w *Writer) Close() {
	for _, s := range []*spool{w.graded, w.kept} {
		if s != nil {
			s.close()
		}
	}
	w.folder.Close()
}
