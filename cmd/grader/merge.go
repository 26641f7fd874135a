package main

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/report/outdir"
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

func merge(cmd *cobra.Command, dirs []string, out, worksheetFile string) error {
	if out == "" {
		return errors.New("merge needs --out DIR, where the joined reports go")
	}
	worksheet, err := readWorksheet(worksheetFile)
	if err != nil {
		return err
	}
	notes, err := outdir.Merge(dirs, out, worksheet)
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
	announce(cmd, out, notes)
	return conclude(results, 0)
}

func readWorksheet(path string) ([]byte, error) {
	if path == "" {
		return nil, nil
	}
	return outdir.ReadWorksheet(path)
}

// announce says where the reports are, and what the instructor should know of them.
func announce(cmd *cobra.Command, out string, notes []string) {
	for _, note := range notes {
		fmt.Fprintln(cmd.ErrOrStderr(), note)
	}
	fmt.Fprintln(cmd.ErrOrStderr(), "Reports:", filepath.Join(out, "index.html"))
}
