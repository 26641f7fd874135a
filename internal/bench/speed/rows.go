package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/bench/internal/figure"
	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/result"
)

const emptySuite = `package floor

import (
	"testing"

	"github.com/onsi/ginkgo/v2"
)

func TestEmpty(t *testing.T) { ginkgo.RunSpecs(t, "empty") }
`

func (b *bench) floors(c cost) float64 { return c.wall.Seconds() / b.floor.Seconds() }

// afterEdits measures a go command in dir, each time after an edit of one file.
func (b *bench) afterEdits(dir, file, code string, args ...string) (cost, error) {
	once := func() (cost, error) {
		if err := b.edit(filepath.Join(dir, file), code); err != nil {
			return cost{}, err
		}
		return execute(dir, "go", args...)
	}
	if _, err := once(); err != nil { // warms Go's cache
		return cost{}, err
	}
	return repeat(b.runs, once)
}

func (b *bench) floorRow() error {
	progress("the floor")
	dir := filepath.Join(b.dir, "floor")
	if err := os.Mkdir(dir, 0o700); err != nil {
		return err
	}
	for _, name := range []string{"go.mod", "go.sum"} {
		data, err := fs.ReadFile(synclab.Files(), name)
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, name), data, 0o600)
		}
		if err != nil {
			return err
		}
	}
	c, err := b.afterEdits(dir, "floor_test.go", emptySuite, "test", "-c", "-vet=off", "-ldflags=-s -w")
	if err != nil {
		return err
	}
	b.floor = c.wall
	figure.Row(&b.table, "The floor: an empty Ginkgo suite, rebuilt", c.String(), "1 floor", "", "")
	progress("  %s", c)
	return nil
}

// grade runs the grader, and fails unless every submission gets full marks.
func (b *bench) grade(args ...string) (cost, error) {
	return execute(b.dir, b.grader, append([]string{"grade", "--min-score=100"}, args...)...)
}

func (b *bench) gradeModel(id string) (cost, error) {
	file := filepath.Join(b.dir, "one", id+".go")
	code, err := model(id)
	if err == nil {
		err = b.edit(file, code)
	}
	if err != nil {
		return cost{}, err
	}
	return b.grade(id, file, "--format=json")
}

func (b *bench) gradeRow() error {
	progress("one answer")
	c, err := repeat(b.runs, func() (cost, error) { return b.gradeModel(subject) })
	if err != nil {
		return err
	}
	var results result.Results
	if err := json.Unmarshal(c.output, &results); err != nil {
		return err
	}
	if results.Submissions[0].Proof == nil {
		return errors.New("the model answer has no proof")
	}
	b.row("One right `"+subject+"` answer, with its proof", c.String(),
		fmt.Sprintf("%.2f floors", b.floors(c)), "1.5 floors", b.floors(c) <= 1.5)
	return nil
}

// slowestRow grades each assignment once, and then repeats the slowest.
func (b *bench) slowestRow() error {
	progress("each assignment")
	ids := b.assignments
	if len(ids) == 0 {
		all, err := assignment.List(synclab.Assignments())
		if err != nil {
			return err
		}
		for _, a := range all {
			ids = append(ids, a.ID)
		}
	}
	var slowest string
	var worst cost
	for _, id := range ids {
		c, err := b.gradeModel(id)
		if err != nil {
			return err
		}
		progress("  %-14s %.2f floors, %s", id, b.floors(c), c)
		if c.wall > worst.wall {
			slowest, worst = id, c
		}
	}
	c, err := repeat(b.runs, func() (cost, error) { return b.gradeModel(slowest) })
	if err != nil {
		return err
	}
	b.row(fmt.Sprintf("The slowest of %d assignments, `%s`", len(ids), slowest), c.String(),
		fmt.Sprintf("%.2f floors", b.floors(c)), "3 floors", b.floors(c) <= 3)
	return nil
}

func (b *bench) testRow() error {
	progress("a student's go test")
	dir := filepath.Join(b.dir, "workspace")
	code, err := model(subject)
	if err == nil {
		_, err = execute(b.dir, b.grader, "init", dir, subject)
	}
	if err != nil {
		return err
	}
	c, err := b.afterEdits(dir, filepath.Join(subject, subject+".go"), code, "test", "./"+subject)
	if err != nil {
		return err
	}
	b.row("A student's `go test` after an edit, passing", c.String(), fmt.Sprintf("%.2f floors", b.floors(c)), "2.5 floors", b.floors(c) <= 2.5)

	if code, err = wrongAnswer(); err != nil {
		return err
	}
	c, err = repeat(b.runs, func() (cost, error) {
		if err := b.edit(filepath.Join(dir, subject, subject+".go"), code); err != nil {
			return cost{}, err
		}
		c, err := execute(dir, "go", "test", "./"+subject)
		if err == nil || !bytes.Contains(c.output, []byte("Look at")) {
			return c, fmt.Errorf("a wrong answer is not explained: %s", c.output)
		}
		return c, nil
	})
	if err != nil {
		return err
	}
	b.row("The same, failing, with its explanation", c.String(), fmt.Sprintf("%.2f floors", b.floors(c)), "4 floors", b.floors(c) <= 4)
	return nil
}
