package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/synclab-kit/synclab/internal/bench/internal/figure"
)

var labProblems = []string{"semaphore", "buffer", "join"}

// writeLabClass gives each student a folder with the model answers. Of each
// problem there are b.labAnswers versions, which no cache has seen.
func (b *bench) writeLabClass(name string) error {
	for _, id := range labProblems {
		code, err := model(id)
		first := b.edits
		for i := 0; i < b.lab && err == nil; i++ {
			b.edits = first + int64(i%b.labAnswers)
			err = b.edit(filepath.Join(b.dir, name, fmt.Sprintf("s%04d", i+1), id, id+".go"), code)
		}
		if b.edits = first + int64(b.labAnswers); err != nil {
			return err
		}
	}
	return nil
}

// gradeLab writes a lab file with those points, and grades with it.
func (b *bench) gradeLab(points int, args ...string) (cost, error) {
	text := fmt.Appendf(nil, "points: %d\nproblems: [%s]\n", points, strings.Join(labProblems, ", "))
	if err := os.WriteFile(filepath.Join(b.dir, "lab.yaml"), text, 0o600); err != nil {
		return cost{}, err
	}
	return execute(b.dir, b.grader, append([]string{"grade", "lab.yaml", "--min-percent=100"}, args...)...)
}

// labRows compares a lab with its problems graded one by one, and then changes every grade in the lab file.
func (b *bench) labRows() error {
	progress("a lab of %d, and its problems one by one", b.lab)
	for _, name := range []string{"singles", "lab"} {
		if err := b.writeLabClass(name); err != nil {
			return err
		}
	}
	var singles cost
	for _, id := range labProblems {
		if _, err := b.gradeModel(id); err != nil { // neither side pays for a first build
			return err
		}
		c, err := b.grade(id, "--class", "singles", "--out", "singles-"+id)
		if err != nil {
			return err
		}
		singles.wall += c.wall
	}
	points, class := 50, []string{"--class", "lab", "--out", "lab-grades"}
	lab, err := b.gradeLab(points, class...)
	if err != nil {
		return err
	}
	times := lab.wall.Seconds() / singles.wall.Seconds()
	b.row(fmt.Sprintf("A lab of %d students and %d problems, %d different answers to each", b.lab, len(labProblems), min(b.lab, b.labAnswers)),
		lab.String(), fmt.Sprintf("%.2f times its single runs", times), "1 time, under 1 GB", times <= 1 && lab.peak < 1e9)

	again, err := repeat(b.runs, func() (cost, error) {
		points++
		return b.gradeLab(points, class...)
	})
	if err != nil {
		return err
	}
	b.row("That lab after a change to the lab file", again.String(), fmt.Sprintf("%.2f floors", b.floors(again)), "2 floors", b.floors(again) < 2)
	return nil
}

// gradescopeRow grades one student's lab with one job. On half a processor that takes twice its processor time.
func (b *bench) gradescopeRow() error {
	progress("one student's lab")
	c, err := repeat(b.runs, func() (cost, error) {
		for _, id := range labProblems {
			code, err := model(id)
			if err == nil {
				err = b.edit(filepath.Join(b.dir, "alone", id, id+".go"), code)
			}
			if err != nil {
				return cost{}, err
			}
		}
		return b.gradeLab(100, "alone", "--jobs=1")
	})
	if err != nil {
		return err
	}
	b.row(fmt.Sprintf("One student's lab of %d problems, with one job", len(labProblems)), c.String(),
		figure.Seconds(2*c.cpu)+" on half a processor", "1 minute, under 768 MB", 2*c.cpu <= time.Minute && c.peak < 768e6)
	return nil
}
