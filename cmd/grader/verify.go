package main

import (
	"errors"
	"fmt"
	"io/fs"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/author/verify"
	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/grade/sandbox"
)

type verifyFlags struct {
	seeds, jobs int
	mutate      bool
	only        string

	total verify.Counts // of the mutants of all assignments so far
}

func verifyCommand() *cobra.Command {
	var f verifyFlags
	cmd := &cobra.Command{
		Use:   "verify [ID...]",
		Short: "Check an assignment itself",
		Long: `Verify exits 1 unless the right answers get 100, the starter gets 0, each wrong
example gets the verdict on its first lines, and the weights add up. Each promise of
the assignment's own must fail on an example, or on a mutant of a right one. A model
must have no call that can never go, no promise that nothing is charged to, and no
client that cannot end.

With no ID it checks every built-in assignment. Those must also keep the rules for
scores: wrong costs more than wasteful, whichever spec fails.

With --mutate it then breaks the right answers mechanically, and prints as a diff
each mutant that still gets 100. Such a survivor needs a better spec, or a record in
the assignment's survivors.yaml of why it is still a right answer.`,
		Example: `  grader verify buffer
  grader verify ./barbershop --seeds 10
  grader verify buffer --mutate --only reference`,
		ValidArgsFunction: completeID,
		RunE:              f.run,
	}
	cmd.Flags().IntVar(&f.seeds, "seeds", 1, "check under each seed from 1 to `N`")
	cmd.Flags().IntVar(&f.jobs, "jobs", runtime.GOMAXPROCS(0), "run `N` answers at a time")
	cmd.Flags().BoolVar(&f.mutate, "mutate", false, "also grade mutants of the right answers, under seed 1")
	cmd.Flags().StringVar(&f.only, "only", "", "with --mutate, break only the answer with this `NAME`, such as reference")
	return cmd
}

func (f *verifyFlags) run(cmd *cobra.Command, ids []string) error {
	if f.seeds < 1 || f.jobs < 1 {
		return errors.New("--seeds and --jobs must be at least 1")
	}
	if f.only != "" && !f.mutate {
		return errors.New("--only needs --mutate")
	}
	builtIn := isBuiltIn
	if len(ids) == 0 {
		builtIn = func(string) bool { return true } // whatever folders are here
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
		if err := f.verify(cmd, id, builtIn(id)); errors.Is(err, errFailed) {
			outcome = err
		} else if err != nil {
			return err
		}
	}
	if f.mutate && len(ids) > 1 {
		fmt.Fprintf(cmd.OutOrStdout(), "total %s\n", f.total)
	}
	return outcome
}

func (f *verifyFlags) verify(cmd *cobra.Command, id string, builtIn bool) error {
	a, err := loadAssignment(id, builtIn)
	if err != nil {
		return err
	}
	var reference fs.FS
	if builtIn {
		if reference, err = fs.Sub(synclab.Files(), "reference/"+id); err != nil {
			return err
		}
	}
	answers, err := verify.Load(a, reference)
	if err != nil {
		return fmt.Errorf("%s: %w", id, err)
	}
	recorded, err := a.Survivors()
	if err != nil {
		return fmt.Errorf("%s: %w", id, err)
	}
	right, err := answers.Right(f.only)
	if err != nil {
		return fmt.Errorf("%s: %w", id, err)
	}

	layers := sandbox.Probe()
	sound, accused, err := f.labels(cmd, id, a, layers, answers)
	if err == nil && f.mutate && !accused { // if right code fails, so would every mutant
		err = f.mutants(cmd, id, a, layers, verify.Mutation{Answers: right, Recorded: recorded, Partial: f.only != ""})
	}
	if err == nil && !sound {
		return errFailed
	}
	return err
}

// labels checks the known answers under each seed. accused says that a right one lost points, or may.
func (f *verifyFlags) labels(cmd *cobra.Command, id string, a *assignment.Assignment, layers sandbox.Layers, answers verify.Answers) (sound, accused bool, err error) {
	out, sound := cmd.OutOrStdout(), true
	for seed := int64(1); seed <= int64(f.seeds); seed++ {
		g, err := openGrader(cmd, grade.Config{Assignment: a, Seed: seed, Jobs: f.jobs, Recheck: seed == 1}, layers, true)
		if err != nil {
			return false, false, err
		}
		var mistakes []string
		if seed == 1 {
			mistakes, err = g.Review(cmd.Context(), answers.Starter)
		}
		var outcome verify.Outcome
		if err == nil && len(mistakes) == 0 { // the verdicts of a wrong model would only mislead
			outcome, err = verify.Run(cmd.Context(), g, a, answers)
		}
		g.Close()
		if err != nil {
			return false, false, err
		}
		for _, mistake := range mistakes {
			fmt.Fprintf(out, "FAIL  %s, the model: %s\n", id, mistake)
		}
		if len(mistakes) > 0 {
			return false, true, nil
		}
		accused = accused || outcome.Accused
		for _, fault := range outcome.Faults {
			sound = false
			fmt.Fprintf(out, "FAIL  %s, seed %d: %s\n", id, seed, fault)
		}
	}
	if sound {
		fmt.Fprintf(out, "ok    %s: %d answers and the starter get their verdicts, and each promise of its own can fail\n", id, len(answers.Examples))
	}
	return sound, accused, nil
}

func (f *verifyFlags) mutants(cmd *cobra.Command, id string, a *assignment.Assignment, layers sandbox.Layers, m verify.Mutation) error {
	g, err := openGrader(cmd, grade.Config{Assignment: a, Seed: grade.DefaultSeed, Jobs: f.jobs, FailFast: true}, layers, true)
	if err != nil {
		return err
	}
	defer g.Close()
	m.Starting = func(n int) { fmt.Fprintf(cmd.ErrOrStderr(), "Grading %d mutants of %s.\n", n, id) }
	report, err := m.Run(cmd.Context(), g)
	if err != nil {
		return fmt.Errorf("%s: %w", id, err)
	}
	f.total.Add(report.Counts)
	if report.Print(cmd.OutOrStdout(), id); !report.Sound() {
		return errFailed
	}
	return nil
}
