package main

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/report/outdir"
)

// openOut takes the folder of --out for this run.
func (f *gradeFlags) openOut(cmd *cobra.Command, g *grade.Grader, config grade.Config, course assignment.Course, class []submission) (*outdir.Writer, error) {
	kit, err := fingerprint()
	if err != nil {
		return nil, err
	}
	a := config.Assignment
	run := outdir.Run{
		Assignment: a.ID, Title: a.Title, Gradebook: course.Title, Seed: config.Seed,
		Shard: f.shard.index, Shards: f.shard.count,
		Settings: map[string]string{
			outdir.KitSetting:    kit,
			outdir.RubricSetting: rubric(g, config),
			outdir.NativeSetting: strconv.FormatBool(f.native),
			"--ignore-rules":     strconv.FormatBool(f.ignoreRules),
		},
	}
	if f.prove {
		run.Settings["--prove"] = "true" // a longer search may find more
	}
	var entries []outdir.Entry
	for _, s := range class {
		e := outdir.Entry{ID: s.ID, Student: s.Student, Alone: !s.inClass}
		if e.Alone && f.as == "" {
			e.Within = foldersAbove(s.path)
		}
		entries = append(entries, e)
	}
	return outdir.Open(cmd.Context(), f.out, run, entries, outOptions(cmd, f.out, f.worksheet))
}

// rubric identifies the specs and their weights, within one version of the grader.
func rubric(g *grade.Grader, config grade.Config) string {
	a := config.Assignment
	sum := sha256.Sum256(fmt.Appendln(nil, a.Suite, g.SuiteDigest(), a.Blocks, a.Specs, config.ExtraImports))
	return fmt.Sprintf("%x", sum[:12])
}

// foldersAbove names the folders around path, the nearest first.
func foldersAbove(path string) []string {
	if abs, err := filepath.Abs(path); err == nil {
		path = abs
	}
	names := strings.FieldsFunc(filepath.ToSlash(filepath.Dir(path)), func(r rune) bool { return r == '/' })
	slices.Reverse(names)
	return names
}

func outOptions(cmd *cobra.Command, out, worksheet string) outdir.Options {
	return outdir.Options{Worksheet: worksheet, Waiting: func() {
		fmt.Fprintf(cmd.ErrOrStderr(), "Another grader is writing to %s. Waiting for it to end.\n", out)
	}}
}

// announce says where the reports are, and what the instructor should know of them.
func announce(cmd *cobra.Command, out string, outcome outdir.Outcome) {
	for _, note := range outcome.Notes {
		fmt.Fprintln(cmd.ErrOrStderr(), note)
	}
	fmt.Fprintln(cmd.ErrOrStderr(), "Reports:", filepath.Join(out, "index.html"))
}
