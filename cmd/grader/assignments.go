package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/assignment"
)

// findAssignment resolves an ID argument. A bare name is a built-in assignment
// if there is one, so that a student's folder can never stand in for it.
func findAssignment(arg string) (*assignment.Assignment, error) {
	_, manifestErr := os.Stat(filepath.Join(arg, assignment.Manifest))
	if !strings.ContainsAny(arg, `/\`) && arg != "." && arg != ".." {
		if _, err := fs.Stat(synclab.Assignments(), arg); err == nil || manifestErr != nil {
			return assignment.Find(synclab.Assignments(), arg)
		}
	}
	if manifestErr != nil {
		return nil, fmt.Errorf("%s is no assignment's folder: it has no %s", arg, assignment.Manifest)
	}
	a, err := assignment.Load(os.DirFS(arg))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", arg, err)
	}
	return a, nil
}

// completeID offers assignments for the first argument, and files after it.
func completeID(_ *cobra.Command, args []string, prefix string) ([]string, cobra.ShellCompDirective) {
	all, err := assignment.List(synclab.Assignments())
	if len(args) > 0 || err != nil {
		return nil, cobra.ShellCompDirectiveDefault
	}
	var ids []string
	for _, a := range all {
		if strings.HasPrefix(a.ID, prefix) {
			ids = append(ids, cobra.CompletionWithDesc(a.ID, a.Title))
		}
	}
	return ids, cobra.ShellCompDirectiveDefault
}
