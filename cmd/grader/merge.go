package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab/internal/course/labs/labdir"
	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/report/outdir"
	"github.com/synclab-kit/synclab/internal/report/view"
)

func mergeCommand() *cobra.Command {
	var out, worksheet string
	cmd := &cobra.Command{
		Use:   "merge DIR... --out DIR",
		Short: "Join the folders of shards",
		Long: `Merge joins the --out folders of all shards of a run into the bytes that one run
would have written. It refuses a shard that is missing, doubled or from another run.`,
		Example: "  grader merge shard1 shard2 shard3 --out grades",
		Args:    arguments(1, -1),
		RunE:    func(cmd *cobra.Command, dirs []string) error { return merge(cmd, dirs, out, worksheet) },
	}
	cmd.Flags().StringVar(&out, "out", "", "write the joined reports to `DIR`")
	cmd.Flags().StringVar(&worksheet, "worksheet", "", "fill in this Moodle grading worksheet `FILE`, as moodle.csv in --out")
	return cmd
}

func merge(cmd *cobra.Command, dirs []string, out, worksheet string) error {
	if out == "" {
		return errors.New("merge needs --out DIR, where the joined reports go")
	}
	dirs, err := expand(dirs)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(dirs, labdir.Holds) {
		return mergeLab(cmd, dirs, out, worksheet)
	}
	outcome, err := outdir.Merge(cmd.Context(), dirs, out, outOptions(cmd, out, worksheet))
	if err != nil {
		return err
	}
	results, err := outdir.Read(out)
	if err != nil {
		return err
	}
	options := report.Options{Class: true, Color: report.UseColor(cmd.OutOrStdout())}
	if err := report.Write(cmd.OutOrStdout(), report.Text, results, options); err != nil {
		return err
	}
	announce(cmd, out, outcome)
	if err := conclude(results, 0); err != nil || outcome.Errors == 0 {
		return err
	}
	return fmt.Errorf("the shards have no score for %s, so the earlier one stays; grade those shards again", view.Count(outcome.Errors, "submission"))
}
