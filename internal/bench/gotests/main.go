// Gotests runs tests that Go's installation carries through grader explore's pipeline, and
// counts the verdicts. See docs/gotests.md.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"strings"

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/grade/explore"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
)

type options struct {
	explore.Options
	filter  *regexp.Regexp
	verbose bool
}

func main() {
	o := options{filter: regexp.MustCompile("")}
	flag.TextVar(o.filter, "run", o.filter, "run only the tests that match `regexp`")
	flag.Int64Var(&o.Seed, "seed", 1, "seed of the search")
	flag.IntVar(&o.Schedules, "schedules", explore.DefaultSchedules, "the most schedules of a test")
	flag.BoolVar(&o.verbose, "v", false, "show the trace of each failure that is listed")
	flag.Parse()
	s, ok := suites[flag.Arg(0)]
	if !ok || flag.NArg() != 1 {
		fmt.Fprintln(os.Stderr, "usage: gotests [flags] race|library")
		os.Exit(2)
	}
	if err := run(context.Background(), s, o, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "gotests:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, s suite, o options, out io.Writer) error {
	root, err := exec.CommandContext(ctx, "go", "env", "GOROOT").Output()
	if err != nil {
		return err
	}
	kit, err := toolchain.Extract(synclab.Files())
	if err != nil {
		return err
	}
	tc, err := toolchain.Open(ctx, toolchain.Config{Kit: kit, Roots: explore.Roots})
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "gotests")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	private, err := s.lay(ctx, tc, strings.TrimSpace(string(root)), dir)
	if err != nil {
		return err
	}
	verdicts, err := search(ctx, tc, dir, o)
	if err != nil {
		return err
	}
	if len(verdicts) == 0 {
		return errors.New("no test matches " + o.filter.String())
	}
	for _, v := range verdicts {
		if s.listed(v) {
			describe(out, v, o.verbose)
		}
	}
	fmt.Fprintf(out, "left out for using private names: %d %s\n", len(private), private)
	return s.sum(out, verdicts)
}

func search(ctx context.Context, tc *toolchain.Toolchain, dir string, o options) (verdicts []result.Test, err error) {
	module, err := explore.Load(ctx, dir, nil, []string{"./..."})
	if err != nil {
		return nil, err
	}
	e, err := explore.New(tc, runtime.GOMAXPROCS(0))
	if err != nil {
		return nil, err
	}
	defer e.Close()
	for _, target := range module.Targets {
		tests, main, err := target.Select(o.filter, "")
		if err != nil {
			return nil, err
		}
		if len(tests) == 0 {
			continue
		}
		for v, err := range e.Run(ctx, target, tests, main, o.Options) {
			if err != nil {
				return nil, err
			}
			verdicts = append(verdicts, v)
		}
	}
	return verdicts, nil
}

func describe(out io.Writer, v result.Test, verbose bool) {
	why := v.Note
	if v.Failure != nil {
		why = v.Failure.Kind + ": " + v.Failure.Message
	}
	fmt.Fprintf(out, "%-44s %-12s %s\n", v.Name, v.Result, why)
	if verbose && v.Failure != nil {
		fmt.Fprintf(out, "\n%s\n", v.Failure.Trace)
	}
}
