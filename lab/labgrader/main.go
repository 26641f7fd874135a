// Labgrader is the grader without the answers: it grades one submission against
// one assignment of a copied kit. A workspace's tests, its pull-request workflow
// and a Gradescope bundle all run it.
//
//	labgrader grade KIT/assignments/ID PATH [flags]
//	labgrader grade KIT/lab.yaml PATH [flags]
//	labgrader total [flags]
//
// The last is for a student, and runs in a workspace's kit: it grades the lab around it.
//
// Its exit status is the grader's: 1 for a score under --min-score, 2 for a fault.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade/front"
	"github.com/synclab-kit/synclab/internal/grade/sandbox"
	"github.com/synclab-kit/synclab/internal/report"
)

// frontArg starts the copy of this program that reads the submission's source.
const frontArg = "__front"

// errLow ends the program with status 1. The report has already said why.
var errLow = errors.New("the score is too low")

var errNoScore = errors.New("there is no score, through a fault of the grader's")

func main() {
	sandbox.Main()
	switch err := run(os.Args[1:]); {
	case errors.Is(err, errLow):
		os.Exit(1)
	case err != nil:
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
}

func run(args []string) error {
	if len(args) == 1 && args[0] == frontArg {
		return front.Serve(context.Background(), os.Stdin, os.Stdout)
	}
	j, err := parse(args)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if j.tethered {
		go func() {
			_, _ = io.Copy(io.Discard, os.Stdin)
			stop()
		}()
	}
	if assignment.IsLab(j.assignment) {
		return j.runLab(ctx, os.Stdout)
	}
	return j.run(ctx, os.Stdout)
}

// job is the command line.
type job struct {
	assignment, path string

	format                           report.Format
	seed                             *int64
	replay, page                     string
	minScore, minPercent             int
	backstop                         time.Duration
	native, race, complete, tethered bool
	prove, unfold                    bool
}

func parse(args []string) (job, error) {
	if len(args) > 0 && args[0] == "total" {
		args = append([]string{"grade", "lab.yaml", ".."}, args[1:]...)
	}
	if len(args) < 3 || args[0] != "grade" {
		return job{}, errors.New("usage: labgrader grade KIT/assignments/ID PATH [flags]")
	}
	j := job{assignment: args[1], path: args[2]}
	flags := flag.NewFlagSet("labgrader", flag.ExitOnError)
	format := flags.String("format", string(report.Text), "the format on standard output")
	seed := flags.Int64("seed", 0, "the seed of the sampled schedules; overrides the course file")
	flags.StringVar(&j.replay, "replay", "", "run only the schedule that this token names")
	flags.StringVar(&j.page, "page", "", "write the stepping page of a failing answer to this file, in a folder that Git is told to ignore")
	flags.IntVar(&j.minScore, "min-score", 0, "exit 1 if the score, with the points of private specs added, is lower")
	flags.IntVar(&j.minPercent, "min-percent", 0, "the same as a percentage, for a lab that is not out of 100")
	flags.DurationVar(&j.backstop, "backstop", 0, "the wall-clock time allowed for one spec")
	flags.BoolVar(&j.native, "native", false, "also run on real goroutines; never moves the score")
	flags.BoolVar(&j.unfold, "unfold", false, "with --replay, show every step")
	flags.BoolVar(&j.prove, "prove", false, "search larger clients to the end, and say how that goes on standard error")
	flags.BoolVar(&j.race, "race", false, "use the race detector for --native")
	flags.BoolVar(&j.complete, "complete", false, "the assignment is the instructor's copy, so no spec may be missing")
	flags.BoolVar(&j.tethered, "tethered", false, "stop when standard input closes")
	err := flags.Parse(args[3:])
	if err != nil {
		return job{}, err
	}
	if flags.NArg() > 0 {
		return job{}, fmt.Errorf("labgrader takes one submission, so %q is one too many", flags.Arg(0))
	}
	flags.Visit(func(f *flag.Flag) {
		if f.Name == "seed" {
			j.seed = seed
		}
	})
	j.format, err = report.ParseFormat(*format)
	return j, err
}
