// Package outdir writes the folder of --out, and joins the folders of shards.
//
//	results.json      the JSON format
//	index.html        the class, for the instructor
//	pages/ID.html     a page for each submission, for its student
//	grades.csv        a row for each submission
//	grades-excel.csv  the same, for a spreadsheet
//	canvas.csv        an import file, if the class came from Canvas
//	moodle.csv        the grading worksheet, if one was given
//	sources.jsonl     the code that was graded, from which pages are redrawn
//	run.json          what was run and written; it marks a finished folder
//
// A folder holds one assignment. A run updates the rows that it grades, and
// keeps the others. In a new folder the bytes depend only on the Run and the
// submissions, never on the order or the number of shards in which they were graded.
package outdir

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/synclab-kit/synclab/internal/report/folder"
	"github.com/synclab-kit/synclab/internal/report/gradebook"
	"github.com/synclab-kit/synclab/internal/result"
)

const (
	resultsFile = "results.json"
	indexFile   = "index.html"
	pagesDir    = "pages"
	gradesFile  = "grades.csv"
	excelFile   = "grades-excel.csv"
	canvasFile  = "canvas.csv"
	moodleFile  = "moodle.csv"
	sourcesFile = "sources.jsonl"
	runFile     = "run.json"
)

// The keys of Run.Settings that an update treats apart. Any other must be the
// same for all rows of a folder.
const (
	// KitSetting identifies the version of the grader.
	KitSetting = "kit"
	// RubricSetting is a digest of the specs and their weights. It can be compared
	// only within one version.
	RubricSetting = "assignment or course file"
	// NativeSetting never moves a score.
	NativeSetting = "--native"
)

// Run describes one run of the grader. It must hold no time or path.
type Run struct {
	Assignment string `json:"assignment"`
	// Title heads the pages; it defaults to Assignment.
	Title string `json:"title"`
	// Gradebook names the gradebook's column; it defaults to Title.
	Gradebook string `json:"gradebook"`
	Seed      int64  `json:"seed"`
	// Shard is I and Shards is N of --shard I/N. Zero means 1/1.
	Shard  int `json:"shard"`
	Shards int `json:"shards"`
	// Settings names whatever else could change a result, such as "kit" or
	// "course file", each with its value or digest. A merge refuses shards
	// that differ in one, and names it.
	Settings map[string]string `json:"settings,omitempty"`
}

// record is run.json.
type record struct {
	Version int `json:"version"`
	Run
	// Class lists the submissions of all shards, in the order of the reports.
	Class []string `json:"class"`
	// Worksheet is Moodle's grading worksheet, if any.
	Worksheet []byte `json:"worksheet,omitempty"`
	// Given has the scores that went into moodle.csv, in this run and before.
	Given gradebook.Given `json:"given,omitempty"`
	// Origins has the rows that Run does not describe in full.
	Origins map[string]origin `json:"origins,omitempty"`
	// Digests lists the other files. The first release lists only the two that a
	// merge reads.
	Digests folder.Ledger `json:"sha256"`
}

// origin is where a row's result came from.
type origin struct {
	// Kit is the version of the grader that gave it.
	Kit string `json:"kit,omitempty"`
	// Stale is why newer work could not be graded.
	Stale string `json:"stale,omitempty"`
}

func (r record) origin(id string) origin {
	if o, ok := r.Origins[id]; ok {
		return o
	}
	return origin{Kit: r.Settings[KitSetting]}
}

func (r *record) setOrigin(id string, o origin) {
	if r.Origins == nil {
		r.Origins = map[string]origin{}
	}
	if delete(r.Origins, id); o != r.origin(id) {
		r.Origins[id] = o
	}
}

// sources is one line of sources.jsonl.
type sources struct {
	ID    string          `json:"id"`
	Files []result.Source `json:"files"`
}

func readRecord(dir string) (record, error) {
	var rec record
	data, err := os.ReadFile(filepath.Join(dir, runFile))
	if errors.Is(err, fs.ErrNotExist) {
		if _, err := os.Stat(dir); err != nil {
			return rec, fmt.Errorf("%s: no such folder", dir)
		}
		return rec, fmt.Errorf("%s has no %s: it is not the --out folder of a finished run", dir, runFile)
	}
	if err != nil {
		return rec, err
	}
	if err := json.Unmarshal(data, &rec); err != nil {
		return rec, fmt.Errorf("%s is damaged: %w", filepath.Join(dir, runFile), err)
	}
	if rec.Version != result.Version {
		return rec, fmt.Errorf("%s has format version %d, and this grader reads %d", dir, rec.Version, result.Version)
	}
	if rec.Shard < 1 || rec.Shard > rec.Shards {
		return rec, fmt.Errorf("%s is damaged: there is no shard %d/%d", filepath.Join(dir, runFile), rec.Shard, rec.Shards)
	}
	return rec, nil
}

// Read returns the results in dir, without sources and timelines.
func Read(dir string) (result.Results, error) {
	rec, err := readRecord(dir)
	if err != nil {
		return result.Results{}, err
	}
	r := result.Results{Version: rec.Version, Assignment: rec.Assignment, Seed: rec.Seed}
	err = eachSubmission(dir, func(sub result.Submission) error {
		sub.Sources = nil
		for _, spec := range sub.Specs {
			if spec.Failure != nil {
				spec.Failure.Timeline = nil
			}
		}
		r.Submissions = append(r.Submissions, sub)
		return nil
	})
	return r, err
}

// eachSubmission reads the submissions in dir one at a time, with their sources.
func eachSubmission(dir string, visit func(result.Submission) error) error {
	resultsIn, err := os.Open(filepath.Join(dir, resultsFile))
	if err != nil {
		return err
	}
	defer resultsIn.Close()
	sourcesIn, err := os.Open(filepath.Join(dir, sourcesFile))
	if err != nil {
		return err
	}
	defer sourcesIn.Close()

	subs, code := json.NewDecoder(resultsIn), json.NewDecoder(sourcesIn)
	// The only list at the top level is that of the submissions.
	for token := json.Token(nil); token != json.Delim('['); {
		if token, err = subs.Token(); err != nil {
			return fmt.Errorf("%s is damaged: %w", resultsIn.Name(), err)
		}
	}
	for subs.More() {
		var sub result.Submission
		if err := subs.Decode(&sub); err != nil {
			return fmt.Errorf("%s is damaged: %w", resultsIn.Name(), err)
		}
		var src sources
		if err := code.Decode(&src); err != nil || src.ID != sub.ID {
			return fmt.Errorf("%s is damaged: it lacks the code of %q", sourcesIn.Name(), sub.ID)
		}
		sub.Sources = src.Files
		if err := visit(sub); err != nil {
			return err
		}
	}
	return nil
}
