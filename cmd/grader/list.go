package main

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/course/assignment"
)

func listCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "list [ID]",
		Short:             "List the assignments by topic, or the specs and weights of one",
		Example:           "  grader list\n  grader list buffer",
		Args:              arguments(0, 1),
		ValidArgsFunction: completeID,
		RunE: func(cmd *cobra.Command, args []string) error {
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			if len(args) == 1 {
				return listSpecs(table, args[0])
			}
			return listAssignments(table)
		},
	}
}

func listAssignments(table *tabwriter.Writer) error {
	fmt.Fprintln(table, "ID\tTITLE\tBUILT FROM")
	for _, topic := range assignment.Topics() {
		// A heading is in the second column, so that only IDs are in the first.
		fmt.Fprintf(table, "\t-- %s --\t\n", topic.Name)
		for _, id := range topic.IDs {
			a, err := assignment.Find(synclab.Assignments(), id)
			if err != nil {
				return err
			}
			var blocks []string
			for _, b := range a.Blocks {
				blocks = append(blocks, string(b))
			}
			fmt.Fprintf(table, "%s\t%s\t%s\n", a.ID, a.Title, strings.Join(blocks, ", "))
		}
	}
	return table.Flush()
}

func listSpecs(table *tabwriter.Writer, id string) error {
	a, err := findAssignment(id)
	if err != nil {
		return err
	}
	fmt.Fprintln(table, "SPEC\tPOINTS")
	for _, spec := range a.Specs {
		fmt.Fprintf(table, "%s\t%d\n", spec.ID, spec.Points)
	}
	return table.Flush()
}
