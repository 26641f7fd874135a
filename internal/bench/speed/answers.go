package main

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/course/assignment"
)

// subject is the assignment of every row but the slowest.
const subject = "buffer"

func model(id string) (string, error) {
	text, err := fs.ReadFile(synclab.Files(), path.Join("reference", id, id+".go"))
	return string(text), err
}

// rightAnswers returns the subject's model answer and its right examples.
func rightAnswers() ([]string, error) {
	first, err := model(subject)
	if err != nil {
		return nil, err
	}
	a, err := assignment.Find(synclab.Assignments(), subject)
	if err != nil {
		return nil, err
	}
	examples, err := a.Examples()
	answers := []string{first}
	for _, e := range examples {
		if e.Full() {
			answers = append(answers, e.Text)
		}
	}
	return answers, err
}

// wrongAnswer returns an answer to the subject that waits in an if.
func wrongAnswer() (string, error) {
	code, err := model(subject)
	return strings.ReplaceAll(code, "\tfor ", "\tif "), err
}

// edit writes code with one more line, which no cache has seen.
func (b *bench) edit(file, code string) error {
	if err := os.MkdirAll(filepath.Dir(file), 0o700); err != nil {
		return err
	}
	b.edits++
	return os.WriteFile(file, fmt.Appendf(nil, "%s\nfunc Edit() int64 { return %d }\n", code, b.edits), 0o600)
}

// writeClass fills a folder with n submissions, which take the right answers in turn.
func (b *bench) writeClass(dir string, n int) error {
	answers, err := rightAnswers()
	for i := 0; i < n && err == nil; i++ {
		err = b.edit(filepath.Join(dir, fmt.Sprintf("s%04d", i+1), subject+".go"), answers[i%len(answers)])
	}
	return err
}
