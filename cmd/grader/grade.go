package main

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/grade/sandbox"
	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/report/outdir"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

type gradeFlags struct {
	judging
	class, native, noCache bool
	prove, mend            bool
	format, out, worksheet string
	as                     string
	jobs, minScore         int
	minPercent             int
	shard                  shard
}

func gradeCommand() *cobra.Command {
	f := gradeFlags{shard: shard{1, 1}}
	cmd := &cobra.Command{
		Use:   "grade ID PATH...",
		Short: "Grade submissions, or a whole class",
		Long: `Grade scores each PATH (a file, folder or archive) against the assignment ID, which
is a name from "grader list" or the folder of an assignment of your own. With a lab
file (LAB.yaml) for ID, each student gets one grade for several assignments.

Results are kept, so the same command goes on after an interruption, and a
regrade runs only what changed. A run into an earlier --out updates the students
that it grades, and keeps the others.`,
		Example: `  grader grade buffer s01/buffer.go
  grader grade buffer --class submissions.zip --out grades
  grader grade lab.yaml --class submissions.zip --out grades
  grader grade buffer mended.go --as s01 --out grades
  grader grade buffer --class submissions --course course.yaml --shard 2/4 --out shard2
  grader grade buffer buffer --format github --min-score 100`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 && assignment.IsLab(args[0]) {
				return nil // it applies the lab file to --out
			}
			return arguments(2, -1)(cmd, args)
		},
		ValidArgsFunction: completeID,
		RunE:              func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0], args[1:]) },
	}
	f.addFlags(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&f.class, "class", false, "each PATH is a whole class: a folder of submissions, or an LMS download")
	flags.StringVar(&f.format, "format", string(report.Text), "`NAME` of the format on standard output: "+strings.Join(report.Formats(), ", "))
	flags.StringVar(&f.out, "out", "", "write results.json, grades.csv, index.html and a page for each submission to `DIR`")
	flags.StringVar(&f.worksheet, "worksheet", "", "fill in this Moodle grading worksheet `FILE`, as moodle.csv in --out")
	flags.StringVar(&f.as, "as", "", "give the one PATH this `ID` instead of its base name, to update that row of --out")
	flags.IntVar(&f.jobs, "jobs", runtime.GOMAXPROCS(0), "run `N` submissions at a time")
	flags.Var(&f.shard, "shard", `grade only part I of N; "grader merge" joins the parts`)
	flags.BoolVar(&f.native, "native", false, "also run on real goroutines under the race detector; never moves a score")
	flags.BoolVar(&f.prove, "prove", false, "search larger clients to the end; slower")
	flags.BoolVar(&f.mend, "mend", false, "look for a small edit that makes each wrong answer pass, for you alone; slower")
	flags.IntVar(&f.minScore, "min-score", 0, "exit 1 if a score is under `N`")
	flags.IntVar(&f.minPercent, "min-percent", 0, "exit 1 if a score is under `N` percent of the most, as for a lab that is not out of 100")
	flags.BoolVar(&f.noCache, "no-cache", false, "run everything again, and keep no results")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(report.Formats(), cobra.ShellCompDirectiveNoFileComp)))
	return cmd
}

func (f *gradeFlags) run(cmd *cobra.Command, id string, paths []string) error {
	format, err := report.ParseFormat(f.format)
	switch {
	case err != nil:
		return err
	case f.jobs < 1:
		return errors.New("--jobs must be at least 1")
	case f.minPercent < 0 || f.minPercent > 100:
		return errors.New("--min-percent must be from 0 to 100")
	case !assignment.IsLab(id) && (f.minScore < 0 || f.minScore > assignment.Total):
		return fmt.Errorf("--min-score must be from 0 to %d", assignment.Total)
	case f.worksheet != "" && f.out == "":
		return errors.New("--worksheet needs --out, where the filled-in copy goes")
	}
	if paths, err = expand(paths); err != nil {
		return err
	}
	if f.as != "" && (f.class || len(paths) > 1) {
		return errors.New("--as names one submission: give one PATH, without --class")
	}
	if assignment.IsLab(id) {
		return f.runLab(cmd, id, paths, format)
	}
	config, course, err := f.resolve(cmd, id)
	if err != nil {
		return err
	}
	config.Jobs, config.Native, config.Race = f.jobs, f.native, f.native
	if config.Prove = f.prove; f.prove && !f.class && len(paths) == 1 {
		// With several, the progress is by submission.
		config.Proving = func(text string) { fmt.Fprintln(cmd.ErrOrStderr(), text) }
	}
	class, err := findSubmissions(paths, f.class, f.reading.options(f.out, f.worksheet, f.course))
	if err != nil {
		return err
	}
	if f.as != "" {
		class[0].ID = f.as
	}
	mine := slices.DeleteFunc(slices.Clone(class), func(s submission) bool { return !f.shard.holds(s.ID) })
	if err := format.Check(len(mine)); err != nil {
		return err
	}

	if f.class {
		fmt.Fprintf(cmd.ErrOrStderr(), "Class: %s.\n", census(class))
	}
	layers := sandbox.Probe()
	if f.class || !layers.Seccomp && !layers.Landlock {
		fmt.Fprintf(cmd.ErrOrStderr(), "Sandbox: %s.\n", layers)
	}
	g, err := openGrader(cmd, config, layers, !f.noCache)
	if err != nil {
		return err
	}
	defer g.Close()
	if f.native && !g.Races() {
		fmt.Fprintln(cmd.ErrOrStderr(), "The native run goes without the race detector, which needs a C compiler.")
	}
	var out *outdir.Writer
	if f.out != "" {
		if out, err = f.openOut(cmd, g, config, course, class); err != nil {
			return err
		}
		defer out.Close()
	}

	var mends *mender
	if f.mend {
		if mends, err = openMender(cmd, config, layers, !f.noCache); err != nil {
			return err
		}
		defer mends.grader.Close()
	}
	results, err := gradeAll(cmd, g, config, mine, out, mends)
	if err != nil {
		return err
	}
	// The grades are printed even if the folder cannot be finished.
	err = report.Write(cmd.OutOrStdout(), format, results, f.reportOptions(cmd, format, id, results.Assignment, mine))
	if out != nil {
		outcome, finishErr := out.Finish()
		if err = errors.Join(err, finishErr); finishErr == nil {
			announce(cmd, f.out, outcome)
		}
	}
	if err != nil {
		return err
	}
	if ids := toReview(results); f.class && len(ids) > 0 {
		fmt.Fprintf(cmd.ErrOrStderr(), "To review: %s.\n", view.List(ids))
	}
	if !f.class && format == report.Text && slices.ContainsFunc(results.Submissions, isAmbiguous) {
		fmt.Fprintln(cmd.ErrOrStderr(), "Each PATH was taken for one student's work. If it holds a whole class, add --class.")
	}
	return conclude(results, max(f.minScore, f.minPercent))
}

func toReview(results result.Results) (ids []string) {
	for _, sub := range results.Submissions {
		if len(sub.Review) > 0 {
			ids = append(ids, sub.ID)
		}
	}
	return ids
}

func isAmbiguous(sub result.Submission) bool {
	return len(sub.Problems) > 0 && sub.Problems[0].Kind == result.Ambiguous
}

func gradeAll(cmd *cobra.Command, g *grade.Grader, config grade.Config, subs []submission, out *outdir.Writer, mends *mender) (result.Results, error) {
	results := result.Results{
		Version: result.Version, Assignment: config.Assignment.ID, Seed: config.Seed,
		Submissions: make([]result.Submission, len(subs)),
	}
	var inputs []grade.Input
	reviews := make([][]string, len(subs))
	for i, s := range subs {
		inputs = append(inputs, s.input(results.Assignment, g, &reviews[i]))
	}
	ctx, cancel := context.WithCancelCause(cmd.Context())
	defer cancel(nil)
	keep := func(i int, sub result.Submission) (err error) {
		sub.Review = reviews[i]
		if out != nil {
			sub = out.Identify(sub)
			err = out.Add(sub)
		}
		sub.Sources = nil // or memory would grow with the size of the class's code
		results.Submissions[i] = sub
		return err
	}
	progress := startProgress(cmd.ErrOrStderr(), len(inputs))
	err := g.All(ctx, inputs, func(i int, sub result.Submission, cached bool) {
		if !mends.holds(i, sub) {
			if err := keep(i, sub); err != nil {
				cancel(err)
			}
		}
		progress.step(sub, cached)
	})
	progress.stop()
	if err != nil {
		return result.Results{}, context.Cause(ctx)
	}
	return results, mends.release(cmd, keep)
}

func (f *gradeFlags) reportOptions(cmd *cobra.Command, format report.Format, idArg, id string, subs []submission) report.Options {
	byID := map[string]submission{}
	for _, s := range subs {
		byID[s.ID] = s
	}
	return report.Options{
		Color: report.UseColor(cmd.OutOrStdout()),
		Class: f.class,
		Path:  func(submission, file string) string { return byID[submission].locate(id, file) },
		Replay: func(submission, token string) string {
			if format == report.Text {
				return f.replayLine(cmd, idArg, byID[submission], token)
			}
			// The other formats go to students, who have a workspace and no grader.
			return fmt.Sprintf("go test ./%s -replay %s", id, token)
		},
	}
}

// conclude gives the exit status. A fault of the grader's outranks a low score.
func conclude(results result.Results, minScore int) error {
	errored, low := 0, false
	for _, sub := range results.Submissions {
		if sub.Score == nil {
			errored++
		} else if *sub.Score < minScore {
			low = true
		}
	}
	switch {
	case errored > 0:
		return fmt.Errorf("%d of %d submissions have no score, through a fault of the grader, the host or the download; the same command tries them again",
			errored, len(results.Submissions))
	case low:
		return errFailed
	}
	return nil
}
