package outdir

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/report/gradebook"
	"github.com/synclab-kit/synclab/internal/report/page"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// ReadWorksheet reads and checks Moodle's grading worksheet for Run.Worksheet.
func ReadWorksheet(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if _, err := gradebook.ParseWorksheet(data); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return data, nil
}

// Writer collects the submissions of a run. It holds one in memory at a time,
// and leaves the reports of an earlier run in place until Finish.
type Writer struct {
	dir       string
	run       Run
	pages     map[string]string
	worksheet *gradebook.Worksheet
	spool     *spool
}

// Create prepares dir, so that a folder that cannot be written is found before
// the grading. The caller must call Close.
func Create(dir string, run Run) (w *Writer, err error) {
	run.Title = cmp.Or(run.Title, run.Assignment)
	run.Gradebook = cmp.Or(run.Gradebook, run.Title)
	run.Shard, run.Shards = max(run.Shard, 1), max(run.Shards, 1)
	run.Class = slices.Clone(run.Class)
	for i, id := range run.Class {
		run.Class[i] = asInJSON(id)
	}
	w = &Writer{dir: dir, run: run, pages: pageNames(run.Class)}
	if len(w.pages) != len(run.Class) {
		return nil, fmt.Errorf("two submissions have the id %q", doubled(run.Class))
	}
	if run.Worksheet != nil {
		if w.worksheet, err = gradebook.ParseWorksheet(run.Worksheet); err != nil {
			return nil, fmt.Errorf("the Moodle worksheet: %w", err)
		}
	}
	if err = os.MkdirAll(filepath.Join(dir, pagesDir), 0o777); err == nil {
		err = removeTemps(dir)
	}
	if err == nil {
		w.spool, err = newSpool(dir)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot write to %s: %w", dir, withoutPath(err))
	}
	return w, nil
}

// asInJSON replaces each byte that is not UTF-8, so that an ID is still itself
// when it is read back.
func asInJSON(id string) string { return string([]rune(id)) }

func doubled(ids []string) string {
	ids = slices.Sorted(slices.Values(ids))
	for i := 1; i < len(ids); i++ {
		if ids[i] == ids[i-1] {
			return ids[i]
		}
	}
	return ""
}

// Add takes a submission with its Sources, which the caller may then drop.
// Calls may come in any order and in parallel.
func (w *Writer) Add(sub result.Submission) error {
	sub.ID = asInJSON(sub.ID)
	if _, ok := w.pages[sub.ID]; !ok {
		return fmt.Errorf("submission %q is not in the class", sub.ID)
	}
	return w.spool.put(sub)
}

// Close frees the Writer, finished or not.
func (w *Writer) Close() { w.spool.close() }

// Finish writes all files. It returns notes for the instructor, such as who is
// missing from the worksheet.
func (w *Writer) Finish() (notes []string, err error) {
	if w.run.Shards == 1 {
		lacks := slices.DeleteFunc(slices.Clone(w.run.Class), func(id string) bool { _, ok := w.spool.find(id); return ok })
		if len(lacks) > 0 {
			return nil, fmt.Errorf("no result for %s", view.List(lacks))
		}
	}
	if err := w.retire(); err != nil {
		return nil, err
	}
	rec := record{Version: result.Version, Run: w.run, Digests: map[string]string{}}
	rec.Digests[resultsFile], err = writeFile(w.dir, resultsFile, func(out io.Writer) error {
		return report.StreamJSON(out, w.run.Assignment, w.run.Seed, w.submissions)
	})
	if err != nil {
		return nil, err
	}
	if rec.Digests[sourcesFile], err = writeFile(w.dir, sourcesFile, w.writeSources); err != nil {
		return nil, err
	}
	class, err := w.writePages()
	if err != nil {
		return nil, err
	}
	if notes, err = w.writeGradebooks(class); err != nil {
		return nil, err
	}
	_, err = writeFile(w.dir, runFile, func(out io.Writer) error {
		enc := json.NewEncoder(out)
		enc.SetIndent("", "  ")
		return enc.Encode(rec)
	})
	return notes, err
}

// retire removes what an earlier run wrote and this one may not replace, so
// that no stale grade gets sent or imported. Other files are the user's.
func (w *Writer) retire() error {
	var stale []string
	if old, err := readRecord(w.dir); err == nil {
		for id, name := range pageNames(old.Class) {
			if _, ok := w.spool.find(id); !ok || w.pages[id] != name {
				stale = append(stale, filepath.Join(pagesDir, name))
			}
		}
		stale = append(stale, canvasFile)
		if old.Worksheet != nil && w.worksheet == nil {
			stale = append(stale, moodleFile)
		}
	}
	for _, name := range append(stale, runFile) {
		if err := remove(filepath.Join(w.dir, name)); err != nil {
			return err
		}
	}
	return nil
}

// submissions yields what was added, in the order of the class.
func (w *Writer) submissions(yield func(result.Submission, error) bool) {
	for _, id := range w.run.Class {
		if at, ok := w.spool.find(id); ok && !yield(w.spool.get(at)) {
			return
		}
	}
}

func (w *Writer) writeSources(out io.Writer) error {
	enc := json.NewEncoder(out)
	enc.SetEscapeHTML(false)
	for sub, err := range w.submissions {
		if err != nil {
			return err
		}
		if err := enc.Encode(sources{sub.ID, append([]result.Source{}, sub.Sources...)}); err != nil {
			return err
		}
	}
	return nil
}

// writePages returns the class in brief, for the gradebooks.
func (w *Writer) writePages() ([]result.Submission, error) {
	about := page.About{Assignment: w.run.Assignment, Title: w.run.Title, Seed: w.run.Seed, Shard: w.run.Shard, Shards: w.run.Shards}
	var class []result.Submission
	for sub, err := range w.submissions {
		if err != nil {
			return nil, err
		}
		name := filepath.Join(pagesDir, w.pages[sub.ID])
		if _, err := writeFile(w.dir, name, func(out io.Writer) error { return page.Student(out, about, sub) }); err != nil {
			return nil, err
		}
		class = append(class, brief(sub))
	}
	_, err := writeFile(w.dir, indexFile, func(out io.Writer) error {
		return page.Index(out, about, class, func(id string) string { return pagesDir + "/" + w.pages[id] })
	})
	return class, err
}

// brief drops all of sub that can be large.
func brief(sub result.Submission) result.Submission {
	const maxMessage = 400
	sub.Sources, sub.Error = nil, view.Clip(sub.Error, maxMessage)
	sub.Problems = slices.Clone(sub.Problems[:min(len(sub.Problems), 1)])
	for i, p := range sub.Problems {
		sub.Problems[i].Message = view.Clip(p.Message, maxMessage)
	}
	for i, spec := range sub.Specs {
		if f := spec.Failure; f != nil {
			sub.Specs[i].Failure = &result.Failure{Kind: f.Kind, Message: view.Clip(f.Message, maxMessage), File: f.File, Line: f.Line}
		}
	}
	if sub.Native != nil {
		sub.Native = &result.Native{Review: sub.Native.Review}
	}
	return sub
}

func (w *Writer) writeGradebooks(class []result.Submission) (notes []string, err error) {
	if _, err := writeFile(w.dir, gradesFile, func(out io.Writer) error { return gradebook.Grades(out, class) }); err != nil {
		return nil, err
	}
	fill := func(name string, write func(io.Writer) ([]string, error)) error {
		_, err := writeFile(w.dir, name, func(out io.Writer) error {
			more, err := write(out)
			for _, note := range more {
				notes = append(notes, name+": "+note)
			}
			return err
		})
		return err
	}
	if gradebook.From(class, gradebook.CanvasPlatform) {
		err = fill(canvasFile, func(out io.Writer) ([]string, error) { return gradebook.Canvas(out, w.run.Gradebook, class) })
	}
	if err == nil && w.worksheet != nil {
		err = fill(moodleFile, func(out io.Writer) ([]string, error) { return w.worksheet.Fill(out, class) })
	}
	return notes, err
}
