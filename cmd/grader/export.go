package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/assignment"
	"github.com/synclab-kit/synclab/internal/export"
)

func exportCommand() *cobra.Command {
	var out, course string
	cmd := &cobra.Command{
		Use:   "export gradescope ID --out FILE.zip",
		Short: "Write a Gradescope autograder",
		Long: `Export writes a zip to upload as an assignment's autograder. It holds the kit, the
course's settings and the private specs, so it is not for students.`,
		Example: "  grader export gradescope buffer --course course.yaml --out buffer.zip",
		Args:    arguments(2, 2),
		ValidArgsFunction: func(cmd *cobra.Command, args []string, prefix string) ([]string, cobra.ShellCompDirective) {
			if len(args) == 0 {
				return []string{"gradescope"}, cobra.ShellCompDirectiveNoFileComp
			}
			return completeID(cmd, args[1:], prefix)
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if args[0] != "gradescope" {
				return fmt.Errorf("cannot export for %q; the one platform is gradescope", args[0])
			}
			if err := exportGradescope(args[1], course, out); err != nil {
				return err
			}
			_, err := fmt.Fprintf(cmd.OutOrStdout(), "Upload %s as the autograder of a programming assignment worth %d points.\n", out, assignment.Total)
			return err
		},
	}
	cmd.Flags().StringVar(&out, "out", "", "write the zip to `FILE`")
	cmd.Flags().StringVar(&course, "course", "", "take weights, hidden specs, seed and extra imports from this YAML `FILE`")
	return cmd
}

func exportGradescope(id, courseFile, out string) error {
	if out == "" {
		return errors.New("export needs --out FILE.zip, where the autograder goes")
	}
	a, err := findAssignment(id)
	if err != nil {
		return err
	}
	course, err := assignment.LoadCourse(courseFile, a)
	if err != nil {
		return err
	}
	var bundle bytes.Buffer
	if err := export.Gradescope(&bundle, synclab.Files(), a, course); err != nil {
		return err
	}
	return os.WriteFile(out, bundle.Bytes(), 0o666)
}
