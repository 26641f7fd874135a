package main

import (
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/grade/sandbox"
	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/report/shell"
	"github.com/synclab-kit/synclab/internal/result"
)

type replayFlags struct {
	judging
	student string
	unfold  bool
}

func replayCommand() *cobra.Command {
	var f replayFlags
	cmd := &cobra.Command{
		Use:   "replay ID PATH TOKEN",
		Short: "Run one schedule again",
		Long:  "Replay runs the one schedule that a report's token names, and exits 1 if it fails.",
		Example: `  grader replay buffer s01/buffer.go 3kq9x
  grader replay buffer submissions.zip 3kq9x --student s01`,
		Args:              arguments(3, 3),
		ValidArgsFunction: completeID,
		RunE:              func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0], args[1], args[2]) },
	}
	f.addFlags(cmd)
	cmd.Flags().StringVar(&f.student, "student", "", "PATH is a whole class; replay the submission with this `ID`")
	cmd.Flags().BoolVar(&f.unfold, "unfold", false, "show every step, not only those that bear on the failure")
	return cmd
}

func (f *replayFlags) run(cmd *cobra.Command, id, path, token string) error {
	config, _, err := f.resolve(cmd, id)
	if err != nil {
		return err
	}
	paths, err := expand([]string{path})
	if err != nil {
		return err
	} else if len(paths) > 1 {
		return fmt.Errorf("%s matches %d files or folders, and a replay takes one", path, len(paths))
	}
	path = paths[0]
	found, err := findSubmissions(paths, f.student != "", f.reading.options(f.course))
	if err != nil {
		return err
	}
	one := found[0]
	if f.student != "" {
		if one, err = findStudent(found, f.student); err != nil {
			return err
		}
	}
	config.Unfold = f.unfold
	g, err := openGrader(cmd, config, sandbox.Probe(), false)
	if err != nil {
		return err
	}
	defer g.Close()

	sub, err := g.Replay(cmd.Context(), one.input(config.Assignment.ID, g, nil), token)
	if bad, ok := errors.AsType[*grade.BadTokenError](err); ok {
		again := []string{"grader", "grade", shell.Path(id), shell.Path(path)}
		if f.student != "" {
			again = append(again, "--class")
		}
		return fmt.Errorf("cannot replay this token: %s\nTo search again: %s", bad.Reason, f.commandLine(cmd, again...))
	}
	if err != nil {
		return err
	}
	out := cmd.OutOrStdout()
	options := report.Options{Color: report.UseColor(out), Replay: func(_, token string) string {
		return f.replayLine(cmd, id, one, token)
	}}
	text, passed := report.ProblemsText(sub, options), false
	if sub.Status == result.Graded {
		text, passed = report.VerdictText(sub.ID, sub.Specs[0], options), sub.Specs[0].Result == result.Pass
	}
	if _, err := io.WriteString(out, text); err != nil || passed {
		return err
	}
	return errFailed
}

// replayLine is the command that replays a token.
func (j *judging) replayLine(cmd *cobra.Command, id string, s submission, token string) string {
	words := []string{"grader", "replay", shell.Path(id), shell.Path(s.path), token}
	if s.inClass {
		words = append(words, "--student", s.ID)
	}
	return j.commandLine(cmd, words...)
}

// commandLine quotes words for a shell, and adds the flags that were given.
func (j *judging) commandLine(cmd *cobra.Command, words ...string) string {
	words = append(words, j.reading.words()...)
	if j.course != "" {
		words = append(words, "--course", shell.Path(j.course))
	}
	if cmd.Flags().Changed("seed") {
		words = append(words, "--seed", strconv.FormatInt(j.seed, 10))
	}
	if j.ignoreRules {
		words = append(words, "--ignore-rules")
	}
	return shell.Current().Line(words...)
}
