package main

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab/internal/author/scaffold"
	"github.com/synclab-kit/synclab/internal/course/assignment"
)

func newCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "new DIR",
		Short: "Write a small working assignment, or a lab file, to make your own from",
		Long: `New fills DIR with an assignment that has its own interface and model, a handout, a
starter, and a right and a wrong answer. Its ID is the folder's name. The folder works
wherever an ID does. For a name that ends in .yaml, it writes a commented lab file.`,
		Example: `  grader new barbershop
  grader verify ./barbershop`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			dir := args[0]
			if assignment.IsLab(dir) {
				return newLab(cmd.OutOrStdout(), dir)
			}
			id, err := scaffold.Write(dir)
			if err != nil {
				return err
			}
			if !strings.ContainsAny(dir, `/\`) && dir != "." { // a bare name may be a built-in ID
				dir = "./" + dir
			}
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "Wrote the assignment %s. Its model is in %s.\nAfter each change, run: grader verify %s\n",
				id, filepath.Join(dir, "suite", "suite.go"), dir)
			return err
		},
	}
}
