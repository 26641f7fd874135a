package main

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"

	"github.com/synclab-kit/synclab/internal/explore"
	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/result"
)

func (f *exploreFlags) writePages(target *explore.Target, tests []result.Test) error {
	return nil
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
