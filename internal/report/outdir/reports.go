package outdir

import (
	"encoding/json"
	"io"
	"slices"

	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/report/gradebook"
	"github.com/synclab-kit/synclab/internal/report/page"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// classFiles lists the files about a whole class that every release has written.
func classFiles(class []result.Submission, worksheet bool) []string {
	names := []string{resultsFile, sourcesFile, indexFile, gradesFile}
	if gradebook.From(class, gradebook.CanvasPlatform) {
		names = append(names, canvasFile)
	}
	if worksheet {
		names = append(names, moodleFile)
	}
	return names
}

// pageFiles lists the pages of some of a class.
func pageFiles(class, some []string) []string {
	pages := pageNames(class)
	var names []string
	for _, id := range some {
		names = append(names, pagesDir+"/"+pages[id])
	}
	return names
}

// writeReports prepares every file. It returns the notes that are true of the
// folder as it will be, which the class page shows too.
func (w *Writer) writeReports() (notes []string, err error) {
	err = w.folder.Write(resultsFile, func(out io.Writer) error {
		return report.StreamJSON(out, w.next.Assignment, w.next.Seed, w.submissions)
	})
	if err != nil {
		return nil, err
	}
	if err := w.folder.Write(sourcesFile, w.writeSources); err != nil {
		return nil, err
	}
	about := page.About{Assignment: w.next.Assignment, Title: w.next.Title, Seed: w.next.Seed, Shard: w.next.Shard, Shards: w.next.Shards}
	pages := pageNames(w.next.Class)
	link := func(id string) string { return pagesDir + "/" + pages[id] }
	var class []result.Submission
	for sub, err := range w.submissions {
		if err != nil {
			return nil, err
		}
		if err := w.folder.Write(link(sub.ID), func(out io.Writer) error { return page.Student(out, about, sub) }); err != nil {
			return nil, err
		}
		class = append(class, brief(sub))
	}
	if notes, err = w.writeGradebooks(class); err != nil {
		return nil, err
	}
	notes = append(w.next.originNotes(class), notes...)
	if err := w.folder.Write(indexFile, func(out io.Writer) error { return page.Index(out, about, class, link, notes...) }); err != nil {
		return nil, err
	}
	w.next.Digests = w.folder.Written()
	return notes, w.folder.Write(runFile, func(out io.Writer) error {
		enc := json.NewEncoder(out)
		enc.SetIndent("", "  ")
		return enc.Encode(w.next)
	})
}

// submissions yields each row's result, in the order of the class.
func (w *Writer) submissions(yield func(result.Submission, error) bool) {
	for _, id := range w.next.Class {
		from := w.kept
		at, ok := from.find(id)
		if !ok {
			from = w.graded
			at, ok = from.find(id)
		}
		if ok && !yield(from.get(at)) {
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

// brief drops all of sub that can be large.
func brief(sub result.Submission) result.Submission {
	const maxMessage, maxMend = 400, 8000
	sub.Sources, sub.Error = nil, view.Clip(sub.Error, maxMessage)
	sub.Problems = slices.Clone(sub.Problems[:min(len(sub.Problems), 1)])
	for i, p := range sub.Problems {
		sub.Problems[i].Message = view.Clip(p.Message, maxMessage)
	}
	for i, spec := range sub.Specs {
		if f := spec.Failure; f != nil {
			sub.Specs[i].Failure = &result.Failure{
				Kind: f.Kind, Message: view.Clip(f.Message, maxMessage), File: f.File, Line: f.Line,
				Suspects: f.Suspects, Pattern: f.Pattern, Cause: f.Cause, Mend: view.Clip(f.Mend, maxMend),
			}
		}
	}
	if sub.Native != nil {
		sub.Native = &result.Native{Review: sub.Native.Review}
	}
	return sub
}

func (w *Writer) writeGradebooks(class []result.Submission) (notes []string, err error) {
	if err := w.folder.Write(gradesFile, func(out io.Writer) error { return gradebook.Grades(out, class) }); err != nil {
		return nil, err
	}
	if err := w.folder.Write(excelFile, func(out io.Writer) error { return gradebook.Spreadsheet(out, class) }); err != nil {
		return nil, err
	}
	fill := func(name string, write func(io.Writer) ([]string, error)) error {
		return w.folder.Write(name, func(out io.Writer) error {
			more, err := write(out)
			for _, note := range more {
				notes = append(notes, name+": "+note)
			}
			return err
		})
	}
	if gradebook.From(class, gradebook.CanvasPlatform) {
		err = fill(canvasFile, func(out io.Writer) ([]string, error) { return gradebook.Canvas(out, w.next.Gradebook, class) })
	}
	if err == nil && w.worksheet != nil {
		err = fill(moodleFile, func(out io.Writer) (notes []string, err error) {
			w.next.Given, notes, err = w.worksheet.Fill(out, class, w.next.Given)
			return notes, err
		})
	}
	return notes, err
}
