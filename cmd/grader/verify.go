package main

import (
	"errors"
	"fmt"
	"io/fs"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/assignment"
	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/sandbox"
	"github.com/synclab-kit/synclab/internal/verify"
)

type verifyFlags struct {
	seeds, jobs int
}

func verifyCommand() *cobra.Command {
	var f verifyFlags
	cmd := &cobra.Command{
		Use:   "verify [ID...]",
		Short: "Check an assignment itself",
		Long: `Verify exits 1 unless the right answers get 100, the starter gets 0, each wrong
example gets the verdict on its first lines, every spec fails on something, and the
weights add up. With no ID it checks every built-in assignment.`,
		Example: `  grader verify buffer
  grader verify ./barrier --seeds 10`,
		ValidArgsFunction: completeID,
		RunE:              f.run,
	}
	cmd.Flags().IntVar(&f.seeds, "seeds", 1, "check under each seed from 1 to `N`")
	cmd.Flags().IntVar(&f.jobs, "jobs", runtime.GOMAXPROCS(0), "run `N` answers at a time")
	return cmd
}

func (f *verifyFlags) run(cmd *cobra.Command, ids []string) error {
	if f.seeds < 1 || f.jobs < 1 {
		return errors.New("--seeds and --jobs must be at least 1")
	}
	if len(ids) == 0 {
		all, err := assignment.List(synclab.Assignments())
		if err != nil {
			return err
		}
		for _, a := range all {
			ids = append(ids, a.ID)
		}
	}
	var outcome error
	for _, id := range ids {
		if err := f.verify(cmd, id); errors.Is(err, errFailed) {
			outcome = err
		} else if err != nil {
			return err
		}
	}
	return outcome
}

func (f *verifyFlags) verify(cmd *cobra.Command, id string) error {
	a, err := findAssignment(id)
	if err != nil {
		return err
	}
	var reference fs.FS
	if _, err := fs.Stat(synclab.Assignments(), id); err == nil && id == a.ID {
		if reference, err = fs.Sub(synclab.Files(), "reference/"+id); err != nil {
			return err
		}
	}
	answers, err := verify.Load(a, reference)
	if err != nil {
		return fmt.Errorf("%s: %w", id, err)
	}

	out, layers, sound := cmd.OutOrStdout(), sandbox.Probe(), true
	for seed := int64(1); seed <= int64(f.seeds); seed++ {
		g, err := openGrader(cmd, grade.Config{Assignment: a, Seed: seed, Jobs: f.jobs}, layers, true)
		if err != nil {
			return err
		}
		outcome, err := verify.Run(cmd.Context(), g, a, answers)
		g.Close()
		if err != nil {
			return err
		}
		for _, fault := range outcome.Faults {
			sound = false
			fmt.Fprintf(out, "FAIL  %s, seed %d: %s\n", id, seed, fault)
		}
	}
	if !sound {
		return errFailed
	}
	fmt.Fprintf(out, "ok    %s: %d answers and the starter get their verdicts, and each of %d specs fails on one\n", id, len(answers.Examples), len(a.Specs))
	return nil
}
