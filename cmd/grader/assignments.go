package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/course/assignment"
)

// findAssignment resolves an ID argument.
func findAssignment(arg string) (*assignment.Assignment, error) {
	return loadAssignment(arg, isBuiltIn(arg))
}

// isBuiltIn reports whether an ID argument is to be looked up among the built-in assignments.
// No folder can stand in for a reserved name. Any other may have been an instructor's before it
// was the kit's, so there the folder goes first.
func isBuiltIn(arg string) bool {
	bare := !strings.ContainsAny(arg, `/\`) && arg != "." && arg != ".."
	return bare && (assignment.Reserved(arg) || !hasManifest(arg))
}

func hasManifest(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, assignment.Manifest))
	return err == nil
}

func loadAssignment(arg string, builtIn bool) (*assignment.Assignment, error) {
	if builtIn {
		return assignment.Find(synclab.Assignments(), arg)
	}
	if !hasManifest(arg) {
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
