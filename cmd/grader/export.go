package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/handout/export"
	"github.com/synclab-kit/synclab/internal/result"
)

func exportCommand() *cobra.Command {
	var out, course string
	cmd := &cobra.Command{
		Use:   "export gradescope ID --out FILE.zip",
		Short: "Write a Gradescope autograder",
		Long: `Export writes a zip to upload as an assignment's autograder. It holds the kit, the
course's settings and the private specs, so it is not for students. ID may be a
lab file.`,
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
			points, err := exportGradescope(args[1], course, out)
			if err != nil {
				return err
			}
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "Upload %s as the autograder of a programming assignment worth %s points.\n", out, result.Points(points))
			return err
		},
	}
	cmd.Flags().StringVar(&out, "out", "", "write the zip to `FILE`")
	cmd.Flags().StringVar(&course, "course", "", "take weights, hidden specs, seed and extra imports from this YAML `FILE`")
	return cmd
}

// exportGradescope returns what the bundle's scores are out of.
func exportGradescope(id, courseFile, out string) (points float64, err error) {
	if out == "" {
		return 0, errors.New("export needs --out FILE.zip, where the autograder goes")
	}
	var bundle bytes.Buffer
	if assignment.IsLab(id) {
		var lab *labFile
		if lab, err = loadLab(id, courseFile); err == nil {
			points, err = lab.Points, lab.export(&bundle)
		}
	} else {
		points, err = assignment.Total, exportAssignment(&bundle, id, courseFile)
	}
	if err != nil {
		return 0, err
	}
	return points, os.WriteFile(out, bundle.Bytes(), 0o666)
}

func exportAssignment(w io.Writer, id, courseFile string) error {
	a, err := findAssignment(id)
	if err != nil {
		return err
	}
	course, err := assignment.LoadCourse(courseFile, a)
	if err != nil {
		return err
	}
	return export.Gradescope(w, synclab.Files(), a, course)
}
