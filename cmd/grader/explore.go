package main

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/grade/explore"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/report/shell"
	"github.com/synclab-kit/synclab/internal/result"
)

type exploreFlags struct {
	explore.Options
	run, format, out string
	tags             []string
	jobs             int

	top *regexp.Regexp // the part of run for top-level tests
}

func exploreCommand() *cobra.Command {
	var f exploreFlags
	cmd := &cobra.Command{
		Use:   "explore [PACKAGE...]",
		Short: "Run a module's own tests under the scheduler",
		Long: `Explore runs each test of the packages, unchanged, on many schedules, and exits 1
if one fails. It writes nothing into the module. With no PACKAGE, it takes the
one in the current folder. The tests run with your rights, as under go test.

A test is inconclusive if a schedule uses up its steps, and unsupported if it
reaches something that the scheduler cannot control, such as the network.`,
		Example: `  grader explore ./...
  grader explore ./cache --run 'TestEvict/two_readers' --schedules 50000`,
		RunE: f.explore,
	}
	flags := cmd.Flags()
	flags.StringVar(&f.run, "run", "", "run only the tests and subtests that match `REGEXP`, as go test does")
	flags.Int64Var(&f.Seed, "seed", grade.DefaultSeed, "seed `N` of the sampled schedules")
	flags.IntVar(&f.Schedules, "schedules", explore.DefaultSchedules, "try at most `N` schedules of a test; long tests get fewer")
	flags.StringVar(&f.Replay, "replay", "", "run only the schedule that a failure's `TOKEN` names")
	flags.StringVar(&f.format, "format", "text", "`FORMAT` of standard output: text or json")
	flags.StringVar(&f.out, "out", "", "write results.json, and a page for each failure, into `DIR`")
	flags.BoolVar(&f.EarlyTimers, "early-timers", false, "let timers fire while goroutines can still run")
	flags.BoolVar(&f.Leaks, "leaks", false, "fail a test that leaves a goroutine behind")
	flags.StringSliceVar(&f.tags, "tags", nil, "build `TAGS`, separated by commas")
	flags.IntVar(&f.jobs, "jobs", runtime.GOMAXPROCS(0), "run `N` tests at a time")
	return cmd
}

func (f *exploreFlags) check() (err error) {
	switch {
	case f.format != "text" && f.format != "json":
		return fmt.Errorf("unknown format %q: choose text or json", f.format)
	case f.Schedules < 1 || f.Schedules > explore.MostSchedules:
		return fmt.Errorf("--schedules must be from 1 to %d", explore.MostSchedules)
	case f.jobs < 1:
		return errors.New("--jobs must be at least 1")
	}
	if f.top, f.Subtests, err = explore.SplitPattern(f.run); err != nil {
		return fmt.Errorf("--run: %w", err)
	}
	return nil
}

func (f *exploreFlags) explore(cmd *cobra.Command, patterns []string) error {
	if err := f.check(); err != nil {
		return err
	}
	if len(patterns) == 0 {
		patterns = []string{"."}
	}
	module, err := explore.Load(cmd.Context(), ".", f.tags, patterns)
	if err != nil {
		return err
	}
	tc, err := openToolchain(cmd, toolchain.Config{Roots: explore.Roots})
	if err != nil {
		return err
	}
	e, err := explore.New(tc, f.jobs)
	if err != nil {
		return err
	}
	defer e.Close()

	// As under go test, a package that does not build keeps no other from running.
	var all []result.Test
	var faults []error
	for _, target := range module.Targets {
		verdicts, err := f.target(cmd, e, target)
		if all = append(all, verdicts...); err != nil {
			faults = append(faults, fmt.Errorf("%s: %w", target.Path, err))
		}
		if cmd.Context().Err() != nil {
			return cmd.Context().Err()
		}
	}
	return f.conclude(cmd, all, errors.Join(faults...))
}

func (f *exploreFlags) target(cmd *cobra.Command, e *explore.Explorer, target *explore.Target) (verdicts []result.Test, err error) {
	tests, main, err := target.Select(f.top, f.Replay)
	if err != nil || len(tests) == 0 {
		return nil, err
	}
	out := cmd.OutOrStdout()
	if f.format == "json" {
		out = io.Discard
	}
	options := report.Options{Color: report.UseColor(out), Replay: f.replayLine}
	fmt.Fprintln(out, target.Path)
	for v, err := range e.Run(cmd.Context(), target, tests, main, f.Options) {
		if err != nil {
			return verdicts, err
		}
		verdicts = append(verdicts, v)
		fmt.Fprint(out, report.TestText(v, options))
	}
	fmt.Fprintln(out)
	return verdicts, f.writePages(target, verdicts)
}

func (f *exploreFlags) replayLine(pkg, token string) string {
	words := []string{"grader", "explore", pkg, "--replay", token}
	if len(f.tags) > 0 {
		words = append(words, "--tags", strings.Join(f.tags, ","))
	}
	return shell.Current().Line(words...)
}

func (f *exploreFlags) conclude(cmd *cobra.Command, tests []result.Test, err error) error {
	switch {
	case len(tests) == 0 && err != nil:
		return err
	case len(tests) == 0 && f.Replay != "":
		return errors.New("the replay token is for no test of these packages, or was not copied whole")
	case len(tests) == 0 && f.run != "":
		return fmt.Errorf("no test matches --run %s", f.run)
	case len(tests) == 0:
		fmt.Fprintln(cmd.ErrOrStderr(), "These packages have no tests.")
	case f.format == "text":
		fmt.Fprintln(cmd.OutOrStdout(), report.TestsSummary(tests))
	}
	if f.format == "json" {
		err = errors.Join(err, report.TestsJSON(cmd.OutOrStdout(), tests))
	}
	if err = errors.Join(err, f.writeResults(tests)); err == nil && slices.ContainsFunc(tests, func(t result.Test) bool { return t.Result == result.Fail }) {
		return errFailed
	}
	return err
}
