package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab/internal/course/labs"
	"github.com/synclab-kit/synclab/internal/course/labs/labdir"
	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/report/outdir"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// labEnd is what grade and merge have to say when a lab is done.
type labEnd struct {
	cmd    *cobra.Command
	run    []*labs.Work
	grades labs.Grades
	notes  []string
	out    string

	format  report.Format
	options func(problem string) report.Options
	// whole asks for every row, and not only for those that the run gave work.
	whole bool
	// shard is set if out has no reports to read.
	shard bool
	least float64
}

// conclude prints the grades even if err says that the folder could not be finished.
func (e labEnd) conclude(err error) error {
	lab := e.grades.Lab
	if lab.Parts == nil {
		return err
	}
	if !e.whole {
		lab.Students = slices.DeleteFunc(slices.Clone(lab.Students), func(s result.LabStudent) bool {
			return !slices.ContainsFunc(e.run, func(w *labs.Work) bool { return slices.Contains(e.grades.Accounts[s.ID].Works, w.ID) })
		})
	}
	if err = errors.Join(err, report.WriteLab(e.cmd.OutOrStdout(), e.format, lab, e.options)); err != nil {
		return err
	}
	e.announce(lab)
	failed := 0
	for _, w := range e.run {
		if w.Failed() {
			failed++
		}
	}
	switch {
	case failed > 0:
		return fmt.Errorf("%d of %d submissions could not be graded in full, through a fault of the grader, the host or the download; the same command tries them again",
			failed, len(e.run))
	case slices.ContainsFunc(lab.Students, func(s result.LabStudent) bool { return s.Score != nil && *s.Score < e.least }):
		return errFailed
	}
	return nil
}

func (e labEnd) announce(lab result.Lab) {
	var look []string
	for _, s := range lab.Students {
		if len(s.Review) > 0 {
			look = append(look, s.ID)
		}
	}
	notes := e.notes
	if e.whole && len(look) > 0 {
		notes = append(notes, "To review: "+view.List(look)+".")
	}
	for _, note := range notes {
		fmt.Fprintln(e.cmd.ErrOrStderr(), report.LogLine(note))
	}
	if e.out != "" && !e.shard {
		announce(e.cmd, e.out, outdir.Outcome{})
	}
}

func mergeLab(cmd *cobra.Command, dirs []string, out, worksheet string) error {
	setup, run, err := labdir.Join(dirs)
	if err == nil && worksheet != "" {
		setup.Worksheet, err = labdir.ReadFile(worksheet)
	}
	if err != nil {
		return err
	}
	w, err := labdir.Open(cmd.Context(), out, setup, outOptions(cmd, out, "").Waiting)
	if err != nil {
		return err
	}
	defer w.Close()
	end := labEnd{cmd: cmd, run: run, out: out, format: report.Text, whole: true, options: func(string) report.Options {
		return report.Options{Class: true, Color: report.UseColor(cmd.OutOrStdout())}
	}}
	end.grades, end.notes, err = w.Finish(run)
	return end.conclude(err)
}
