package labdir

import (
	"bytes"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/synclab-kit/synclab/internal/course/labs"
	"github.com/synclab-kit/synclab/internal/report/gradebook"
	"github.com/synclab-kit/synclab/internal/report/outdir"
	"github.com/synclab-kit/synclab/internal/report/page"
	"github.com/synclab-kit/synclab/internal/result"
)

// reports prepares the files of a whole class.
type reports struct {
	*Writer
	class  labs.Class
	grades labs.Grades
	// names has a file name for each row.
	names map[string]string
	// review has the notes that are true of the folder, which the class page shows too.
	review []string
	// pages draws each once, for the folder and for a zip.
	pages map[string]func() ([]byte, error)
}

func (r *reports) page(s result.LabStudent) func(io.Writer) error {
	if r.pages[s.ID] == nil {
		r.pages[s.ID] = sync.OnceValues(func() ([]byte, error) {
			var html bytes.Buffer
			err := page.LabStudent(&html, r.grades.Lab, s)
			return html.Bytes(), err
		})
	}
	return prepared(r.pages[s.ID])
}

func prepared(content func() ([]byte, error)) func(io.Writer) error {
	return func(out io.Writer) error {
		data, err := content()
		if err == nil {
			_, err = out.Write(data)
		}
		return err
	}
}

func (r *reports) note(format string, args ...any) {
	r.review = append(r.review, fmt.Sprintf(format, args...))
}

func (w *Writer) writeReports(class labs.Class, grades labs.Grades) []string {
	var ids []string
	for _, s := range grades.Students {
		ids = append(ids, s.ID)
	}
	r := &reports{Writer: w, class: class, grades: grades, names: outdir.FileNames(ids), review: slices.Clone(grades.Notes)}
	r.pages = map[string]func() ([]byte, error){}
	link := func(id string) string { return "pages/" + r.names[id] + ".html" }
	for _, s := range grades.Students {
		r.write(link(s.ID), r.page(s))
	}
	r.write(gradesFile, func(out io.Writer) error { return gradebook.LabGrades(out, grades.Lab, false) })
	r.write(excelFile, func(out io.Writer) error { return gradebook.LabGrades(out, grades.Lab, true) })
	r.writeImports()
	r.writeFeedback()
	r.writeAnswers()
	var uploads []string
	for _, name := range []string{canvasFile, canvasZip, moodleFile, moodleZip, blackboardFile, brightspaceFile} {
		if slices.Contains(w.started, name) {
			uploads = append(uploads, name)
		}
	}
	if uploads == nil {
		uploads = []string{gradesFile}
	}
	r.write(indexFile, func(out io.Writer) error { return page.LabIndex(out, grades.Lab, link, r.review, uploads) })
	return slices.Clone(r.review)
}

// writeAnswers gives each team's answer a folder, which is how Dolos and JPlag take a class.
func (r *reports) writeAnswers() {
	save := func(dir string, sources ...result.Source) {
		var stems []string
		for _, source := range sources {
			stems = append(stems, source.Name)
		}
		names := outdir.FileNames(stems)
		for _, source := range sources {
			name := strings.TrimSuffix(names[source.Name], ".go") + ".go"
			r.write(path.Join("answers", dir, name), func(out io.Writer) error {
				_, err := io.WriteString(out, source.Text)
				return err
			})
		}
	}
	// Without it, ./... in a module around the folder would build the students' code.
	r.write("answers/go.mod", func(out io.Writer) error {
		_, err := io.WriteString(out, "module answers\n")
		return err
	})
	for _, p := range r.class.Problems {
		save(p.ID+"-starter", p.Starter)
		for _, s := range r.grades.Students {
			if r.grades.Accounts[s.ID].Author {
				sources := slices.CompactFunc(slices.Clone(s.Problems[p.ID].Sources), func(a, b result.Source) bool { return a.Name == b.Name })
				save(p.ID+"/"+r.names[s.ID], sources...)
			}
		}
	}
}
