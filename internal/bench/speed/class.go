package main

import (
	"fmt"
	"path/filepath"
)

// gradeClass grades the class in a folder as an instructor would, pages included.
func (b *bench) gradeClass(name string) (cost, error) {
	return b.grade(subject, "--class", name, "--out", name+"-grades")
}

func (b *bench) gradeNewClass(name string, n int) (cost, error) {
	progress("a class of %d", n)
	return repeat(b.classRuns, func() (cost, error) {
		if err := b.writeClass(filepath.Join(b.dir, name), n); err != nil {
			return cost{}, err
		}
		return b.gradeClass(name)
	})
}

// classRows always has the class's row, since the other two rest on it.
func (b *bench) classRows() error {
	class, err := b.gradeNewClass("class", b.class)
	if err != nil {
		return err
	}
	each := b.floors(class) / float64(b.class)
	b.row(fmt.Sprintf("A class of %d different right answers", b.class), class.String(),
		fmt.Sprintf("%.2f floor each", each), "0.5 floor each", each <= 0.5)

	if b.wants("large") {
		large, err := b.gradeNewClass("large", b.large)
		if err != nil {
			return err
		}
		times, limit := large.wall.Seconds()/class.wall.Seconds(), 1.1*float64(b.large)/float64(b.class)
		b.row(fmt.Sprintf("A class of %d", b.large), large.String(), fmt.Sprintf("%.1f times the class of %d", times, b.class),
			fmt.Sprintf("%.3g times, under 1 GB", limit), times <= limit && large.peak < 1e9)
	}
	if b.wants("regrade") {
		progress("a regrade")
		again, err := repeat(b.runs, func() (cost, error) { return b.gradeClass("class") })
		if err != nil {
			return err
		}
		b.row(fmt.Sprintf("Regrading %d unchanged submissions", b.class), again.String(),
			fmt.Sprintf("%.2f floors", b.floors(again)), "2 floors", b.floors(again) <= 2)
	}
	return nil
}
