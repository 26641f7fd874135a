package main

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/synclab-kit/synclab/internal/report/page"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// writePage leaves a page at path only while there is a failure to step through.
func writePage(path string, about page.About, sub result.Submission) error {
	if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if len(view.Faults(view.ForStudent(sub).Specs)) == 0 {
		return nil
	}
	var html bytes.Buffer
	if err := page.Student(&html, about, sub); err != nil {
		return err
	}
	dir := filepath.Dir(path)
	if os.Mkdir(dir, 0o777) == nil {
		if err := os.WriteFile(filepath.Join(dir, ".gitignore"), []byte("*\n"), 0o666); err != nil {
			return err
		}
	}
	return os.WriteFile(path, html.Bytes(), 0o666)
}
