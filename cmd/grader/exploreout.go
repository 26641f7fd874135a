package main

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"

	"github.com/synclab-kit/synclab/internal/grade/explore"
	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/report/page"
	"github.com/synclab-kit/synclab/internal/result"
)

// writePages writes a page for each failure, and removes that of a test which fails no longer.
func (f *exploreFlags) writePages(target *explore.Target, tests []result.Test) (err error) {
	if f.out == "" {
		return nil
	}
	for _, t := range tests {
		name := t.Package + "/" + t.Name + ".html"
		if t.Failure == nil {
			_ = os.Remove(filepath.Join(f.out, name)) // mostly there is none
			continue
		}
		shown := slices.DeleteFunc(target.Sources(), func(s result.Source) bool {
			return s.Name != t.Failure.File && !slices.ContainsFunc(t.Failure.Timeline.Rows, func(r result.Row) bool { return r.File == s.Name })
		})
		var html bytes.Buffer
		err = errors.Join(err, page.Test(&html, t, f.replayLine(t.Package, t.Failure.Replay), shown), writeUnder(f.out, name, html.Bytes()))
	}
	return err
}

func (f *exploreFlags) writeResults(tests []result.Test) error {
	if f.out == "" {
		return nil
	}
	var data bytes.Buffer
	return errors.Join(report.TestsJSON(&data, tests), writeUnder(f.out, "results.json", data.Bytes()))
}

func writeUnder(dir, name string, data []byte) error {
	path := filepath.Join(dir, filepath.FromSlash(name))
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o666)
}
