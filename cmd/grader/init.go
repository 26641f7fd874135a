package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/handout/workspace"
)

func initCommand() *cobra.Command {
	var course string
	cmd := &cobra.Command{
		Use:   "init DIR [ID...]",
		Short: "Write a student's workspace, add to one, or update its kit",
		Long: `Init makes DIR a Go module with a starter, a handout and a test for each assignment,
a copy of the kit without any answer, and a workflow that grades pull requests.
With no ID, a new workspace gets every assignment. An ID may be a lab file.

In a workspace, it adds the named assignments and updates the kit. It never
replaces a file that the student made or changed.`,
		Example: `  grader init lab buffer
  grader init lab semaphore --course semaphore.yaml
  grader init lab ./barbershop
  grader init lab`,
		Args: arguments(1, -1),
		ValidArgsFunction: func(cmd *cobra.Command, args []string, prefix string) ([]string, cobra.ShellCompDirective) {
			if len(args) == 0 {
				return nil, cobra.ShellCompDirectiveFilterDirs
			}
			return completeID(cmd, nil, prefix)
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			return initWorkspace(cmd.OutOrStdout(), args[0], args[1:], course)
		},
	}
	cmd.Flags().StringVar(&course, "course", "", "give the one ID the weights, hidden specs, seed and extra imports of this YAML `FILE`")
	return cmd
}

func initWorkspace(out io.Writer, dir string, ids []string, course string) error {
	if course != "" && len(ids) != 1 {
		return errors.New("a course file adjusts one assignment, so --course needs exactly one ID")
	}
	var choices []workspace.Choice
	for _, id := range ids {
		if assignment.IsLab(id) {
			lab, err := loadLab(id, course)
			if err != nil {
				return err
			}
			choices = append(choices, lab.choices()...)
			continue
		}
		a, err := findAssignment(id)
		if err != nil {
			return err
		}
		choices = append(choices, workspace.Choice{Assignment: a, Own: !isBuiltIn(id), Course: course})
	}
	outcome, err := workspace.Init(dir, synclab.Files(), choices)
	if err != nil {
		return err
	}
	if outcome.Updated {
		fmt.Fprintf(out, "The kit in %s is up to date.\n", dir)
	}
	for _, name := range outcome.Kept {
		fmt.Fprintf(out, "Kept your %s; to get the kit's, move it away and run this again.\n", name)
	}
	if started := outcome.Started; len(started) > 0 {
		fmt.Fprintf(out, "Added %s.\nIn %s, read %s/README.md, edit %[3]s/%[3]s.go, and run: go test ./%[3]s\n",
			strings.Join(started, ", "), dir, started[0])
	} else if !outcome.Updated {
		fmt.Fprintf(out, "The answers in %s are as they were. Test them there with: go test ./...\n", dir)
	}
	if slices.ContainsFunc(ids, assignment.IsLab) {
		fmt.Fprintln(out, "For the lab's total, run:", workspace.TotalCommand)
	}
	return nil
}
