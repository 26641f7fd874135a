// Grader grades synchronization assignments written in ordinary Go.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab/internal/grade/front"
	"github.com/synclab-kit/synclab/internal/grade/sandbox"
)

// frontArg starts the copy of this program that reads one submission's source.
const frontArg = "__front"

// errFailed ends the program with status 1. The output has already said why.
var errFailed = errors.New("failed")

func main() {
	sandbox.Main()
	if len(os.Args) == 2 && os.Args[1] == frontArg {
		if err := front.Serve(context.Background(), os.Stdin, os.Stdout); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(2)
		}
		return
	}
	// Drawing a class's pages makes much garbage and keeps little.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(300 << 20)
	os.Exit(run())
}

func run() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the program at once

	err := rootCommand().ExecuteContext(ctx)
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errFailed):
		return 1
	case ctx.Err() != nil:
		fmt.Fprintln(os.Stderr, "grader: interrupted; the same command goes on from here")
		return 130
	}
	fmt.Fprintln(os.Stderr, "grader:", err)
	return 2
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "grader",
		Short: "Grade synchronization assignments written in ordinary Go",
		Long: `Grader runs each submission under a scheduler of its own, and takes points only
for a schedule that it can show and replay.

Exit status: 0 when grading was done, whatever the scores; 1 when a score is
under --min-score, or a replay or an explored test fails; 2 for wrong usage or a fault of the grader's.`,
		Example: `  grader list
  grader init lab buffer
  grader grade buffer lab
  grader grade buffer --class submissions.zip --out grades`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("{{.Version}}\n")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	root.AddCommand(
		listCommand(),
		initCommand(),
		gradeCommand(),
		replayCommand(),
		mergeCommand(),
		exportCommand(),
		newCommand(),
		verifyCommand(),
		exploreCommand(),
		versionCommand(),
	)
	return root
}

// arguments accepts from least to most arguments, or any more if most is negative.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return fmt.Errorf("usage: %s", cmd.UseLine())
		}
		return nil
	}
}
