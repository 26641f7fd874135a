package labdir

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/course/labs"
	"github.com/synclab-kit/synclab/internal/course/labs/roster"
	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/report/folder"
	"github.com/synclab-kit/synclab/internal/report/gradebook"
	"github.com/synclab-kit/synclab/internal/result"
)

const (
	resultsFile     = "results.json"
	indexFile       = "index.html"
	gradesFile      = "grades.csv"
	excelFile       = "grades-excel.csv"
	canvasFile      = "canvas.csv"
	moodleFile      = "moodle.csv"
	blackboardFile  = "blackboard.csv"
	brightspaceFile = "brightspace.csv"
	canvasZip       = "canvas-feedback.zip"
	moodleZip       = "moodle-feedback.zip"
	workFile        = "work.jsonl"
	runFile         = "run.json"

	maxID = 120
)

// File is an input as it was read. Its path is for messages, and only the base name is stored.
type File struct {
	Path string `json:"-"`
	Name string `json:"name"`
	Data []byte `json:"data"`
}

// ReadFile returns the zero File for an empty path.
func ReadFile(path string) (File, error) {
	if path == "" {
		return File{}, nil
	}
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%s: no such file", path)
	}
	return File{path, filepath.Base(path), data}, err
}

func (f File) String() string {
	if f.Path == "" {
		return f.Name
	}
	return f.Path
}

// Setup is all that a run is given but the work. A merge reads it from the shards.
type Setup struct {
	Lab       File           `json:"lab"`
	Roster    File           `json:"roster,omitzero"`
	Worksheet File           `json:"moodle_worksheet,omitzero"`
	Seed      int64          `json:"seed"`
	Problems  []labs.Problem `json:"problems"`
	Shard     int            `json:"shard"`
	Shards    int            `json:"shards"`
	// Public leaves out the deadline and all about students.
	Public bool `json:"public,omitempty"`
}

// Check finds the mistakes in the files, before works are graded.
func (s Setup) Check(works []*labs.Work) error {
	c, err := s.class(works)
	if err != nil {
		return err
	}
	return labs.Check(c)
}

// Tally reads the files, and gives the grades for works.
func (s Setup) Tally(works []*labs.Work) (c labs.Class, g labs.Grades, err error) {
	if c, err = s.class(works); err == nil {
		g, err = labs.Tally(c)
	}
	return c, g, err
}

func (s Setup) class(works []*labs.Work) (c labs.Class, err error) {
	c = labs.Class{Seed: s.Seed, Problems: s.Problems, Works: works}
	if c.Lab, err = assignment.ParseLab(s.Lab.String(), s.Lab.Data); err != nil {
		return c, err
	}
	if s.Public {
		c.Lab = c.Lab.Public()
	} else if s.Roster.Name != "" {
		if c.Roster, err = roster.Parse(s.Roster.String(), s.Roster.Data); err != nil {
			return c, err
		}
	}
	if s.Worksheet.Name != "" {
		if c.Worksheet, err = gradebook.ParseWorksheet(s.Worksheet.Data); err != nil {
			return c, fmt.Errorf("%s: %w", s.Worksheet, err)
		}
	}
	return c, nil
}

// record is run.json.
type record struct {
	Version int `json:"version"`
	// Title is under the key by which a run of one assignment sees that the folder is not its own.
	Title string `json:"assignment"`
	Setup
	// Class lists the work of all shards.
	Class []string `json:"class,omitempty"`
	// Grades has each row's, as it is printed.
	Grades  map[string]string `json:"grades"`
	Marked  gradebook.Marked  `json:"marked,omitzero"`
	Digests folder.Ledger     `json:"sha256"`
}

var errUnfinished = errors.New("it is not the --out folder of a finished run")

// Holds reports whether dir has the reports of a lab.
func Holds(dir string) bool {
	_, err := readRecord(dir)
	return err == nil
}

func readRecord(dir string) (rec record, err error) {
	path := filepath.Join(dir, runFile)
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return record{}, fmt.Errorf("%s has no %s: %w", dir, runFile, errUnfinished)
	} else if err != nil {
		return record{}, err
	}
	switch err := json.Unmarshal(data, &rec); {
	case err != nil:
		return record{}, fmt.Errorf("%s is damaged (%w)", path, err)
	case rec.Lab.Name == "":
		return record{}, fmt.Errorf("%s holds the grades of the assignment %q, and not of a lab", dir, rec.Title)
	case rec.Version != result.Version || rec.Digests == nil:
		return record{}, fmt.Errorf("%s is in a format that this grader does not read", path)
	}
	rec.Digests[runFile], err = folder.Digest(path)
	return rec, err
}

func readWork(dir string, rec record) (works []*labs.Work, err error) {
	path := filepath.Join(dir, workFile)
	if digest, err := folder.Digest(path); err != nil || digest != rec.Digests[workFile] {
		return nil, fmt.Errorf("%s is missing, or has been changed since the grader wrote it: put it back, or grade into another --out", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	for in := json.NewDecoder(file); in.More(); {
		work := &labs.Work{}
		if err := in.Decode(work); err != nil {
			return nil, fmt.Errorf("%s is damaged: %w", path, err)
		}
		works = append(works, work)
	}
	return works, nil
}

func (w *Writer) writeResults(lab result.Lab, works []*labs.Work) {
	w.write(resultsFile, func(out io.Writer) error {
		return report.WriteLab(out, report.JSON, lab, func(string) report.Options { return report.Options{} })
	})
	w.write(workFile, func(out io.Writer) error {
		enc := json.NewEncoder(out)
		for _, work := range works {
			if err := enc.Encode(work); err != nil {
				return err
			}
		}
		return nil
	})
}

// writeRecord comes last, since it lists the other files.
func (w *Writer) writeRecord() error {
	if err := w.writes.Wait(); err != nil {
		return err
	}
	w.next.Digests = w.folder.Written()
	return w.folder.Write(runFile, func(out io.Writer) error {
		enc := json.NewEncoder(out)
		enc.SetIndent("", "  ")
		return enc.Encode(w.next)
	})
}
