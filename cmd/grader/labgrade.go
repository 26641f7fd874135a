package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/synclab-kit/synclab/internal/course/labs"
	"github.com/synclab-kit/synclab/internal/course/labs/labdir"
	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/grade/sandbox"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/intake"
	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/result"
)

// labRun is one run of grade on a lab file.
type labRun struct {
	*gradeFlags
	cmd    *cobra.Command
	lab    *labFile
	format report.Format
	layers sandbox.Layers
	setup  labdir.Setup
	// found and works are side by side, and so are configs, graders and the lab's problems.
	found   []submission
	works   []*labs.Work
	configs []grade.Config
	graders []*grade.Grader
	// delivering guards the works' answers while two problems are graded.
	delivering sync.Mutex
}

func (f *gradeFlags) runLab(cmd *cobra.Command, path string, paths []string, format report.Format) (err error) {
	r := &labRun{gradeFlags: f, cmd: cmd, format: format, layers: sandbox.Probe()}
	defer func() {
		for _, g := range r.graders {
			g.Close()
		}
	}()
	if err := r.read(path, paths); err != nil {
		return err
	}
	if err := r.openGraders(); err != nil {
		return err
	}
	var out *labdir.Writer
	if f.out == "" {
		err = r.setup.Check(labs.Add(nil, r.works))
	} else if out, err = labdir.Open(cmd.Context(), f.out, r.setup, outOptions(cmd, f.out, "").Waiting); err == nil {
		defer out.Close()
		err = out.Check(r.works)
	}
	if err != nil {
		return err
	}
	if err := r.gradeAll(); err != nil {
		return err
	}
	end := labEnd{cmd: cmd, run: r.works, format: format, out: f.out, options: r.options, least: r.least(), shard: f.shard.count > 1}
	end.whole = f.class || len(paths) != 1 && !format.ForStudents()
	if out == nil {
		_, end.grades, err = r.setup.Tally(labs.Add(nil, r.works))
		end.notes = end.grades.Notes
	} else {
		end.grades, end.notes, err = out.Finish(r.works)
	}
	return end.conclude(err)
}

// least is the lowest passing score, on the lab's scale.
func (r *labRun) least() float64 {
	return max(float64(r.minScore), result.Round(r.lab.Points*float64(r.minPercent)/100))
}

// read takes in the lab file, the roster, the worksheet and the PATHs.
func (r *labRun) read(path string, paths []string) (err error) {
	if r.lab, err = loadLab(path, r.course); err != nil {
		return err
	}
	switch {
	case len(paths) == 0 && (r.out == "" || r.shard.count > 1):
		return errors.New("give a PATH to grade, or --out with an earlier run, to apply the lab file to that")
	case r.minScore < 0 || float64(r.minScore) > r.lab.Points:
		return fmt.Errorf("--min-score must be from 0 to the lab's %s points; --min-percent takes a percentage", result.Points(r.lab.Points))
	case r.format.ForStudents() && r.out != "":
		return fmt.Errorf("--format %s is for a student, and so leaves out the roster and the exceptions: it does not go with --out", r.format)
	}
	r.setup = labdir.Setup{Lab: r.lab.file, Seed: r.seed, Shard: r.shard.index, Shards: r.shard.count, Public: r.format.ForStudents()}
	if !r.setup.Public {
		if r.setup.Roster, err = labdir.ReadFile(r.lab.Path(r.lab.Roster)); err != nil {
			return r.lab.Errorf(r.lab.RosterLine, "%w", err)
		}
	}
	if r.setup.Worksheet, err = labdir.ReadFile(r.worksheet); err != nil {
		return err
	}
	if err := r.findWork(paths); err != nil {
		return err
	}
	if r.class && len(paths) > 0 {
		fmt.Fprintf(r.cmd.ErrOrStderr(), "Class: %s.\n", census(r.found))
	}
	if r.class || !r.layers.Seccomp && !r.layers.Landlock {
		fmt.Fprintf(r.cmd.ErrOrStderr(), "Sandbox: %s.\n", r.layers)
	}
	return r.format.Check(len(r.found))
}

// findWork reads each download by itself, since a student may be in several.
func (r *labRun) findWork(paths []string) error {
	own := []string{r.out, r.worksheet, r.lab.File, r.setup.Roster.Path}
	for _, p := range r.lab.problems {
		own = append(own, p.coursePath)
	}
	options := r.reading.options(own...)
	batches := [][]string{paths}
	if r.class || len(paths) == 0 {
		batches = slices.Collect(slices.Chunk(paths, 1))
	}
	turn := 0
	for _, batch := range batches {
		if len(batches) > 1 && intake.IsOutput(batch[0], options) {
			continue
		}
		found, err := findSubmissions(batch, r.class, options)
		if err != nil {
			return err
		}
		for i, s := range found {
			if i == 0 || !r.class {
				turn++
			}
			w := &labs.Work{ID: s.ID, Student: s.Student, Receipt: s.Receipt, From: intake.One(s.path).ID, Turn: turn, Alone: !r.class}
			if r.as != "" {
				w.ID, w.Named = r.as, true
			}
			r.found, r.works = append(r.found, s), append(r.works, w)
		}
	}
	return nil
}

func (r *labRun) openGraders() error {
	kit, err := fingerprint()
	if err != nil {
		return err
	}
	for _, p := range r.lab.problems {
		config := r.configure(r.cmd, p.course)
		config.Jobs, config.Native, config.Race, config.Prove = r.jobs, r.native, r.native, r.prove
		if len(r.configs) > 0 {
			config.Toolchain, config.Beside = r.configs[0].Toolchain, r.graders[0]
		} else if config.Toolchain, err = openToolchain(r.cmd, toolchain.Config{Confine: r.layers.Tool}); err != nil {
			return err
		}
		g, err := openGrader(r.cmd, config, r.layers, !r.noCache)
		if err != nil {
			return err
		}
		r.configs, r.graders = append(r.configs, config), append(r.graders, g)
		starter, _ := p.plain.Starter() // an assignment of one's own may have none
		starter.Name = p.plain.ID + ".go"
		r.setup.Problems = append(r.setup.Problems, labs.Problem{
			LabPart: result.LabPart{ID: p.plain.ID, Title: p.plain.Title, Points: r.lab.Share(p.LabProblem), Seed: config.Seed},
			Starter: starter,
			Rules:   labs.Rules{Kit: kit, Rubric: rubric(g, config), Seed: config.Seed, IgnoreRules: r.ignoreRules, Prove: r.prove},
		})
	}
	return nil
}

// gradeAll keeps each problem's answers together, since they share their links.
func (r *labRun) gradeAll() error {
	var mine []int
	for i, w := range r.works {
		if r.shard.holds(w.ID) {
			mine, w.Answers = append(mine, i), map[string]labs.Answer{}
		}
	}
	var wants []intake.Want
	for i, p := range r.setup.Problems {
		wants = append(wants, intake.Want{ID: p.ID, Methods: r.graders[i].Methods()})
	}
	progress := startProgress(r.cmd.ErrOrStderr(), len(mine)*len(wants))
	defer progress.stop()
	// A second problem takes the jobs that a link, or the last answers, leave idle.
	// One student's answer spreads over them itself, and mends count their own progress.
	problems, ctx := errgroup.WithContext(r.cmd.Context())
	problems.SetLimit(2)
	if len(mine) == 1 || r.mend {
		problems.SetLimit(1)
	}
	for i := range wants {
		problems.Go(func() error { return r.gradeProblem(ctx, i, intake.Among(wants, i), mine, progress) })
	}
	return problems.Wait()
}

func (r *labRun) gradeProblem(ctx context.Context, n int, want intake.Want, mine []int, progress *progress) (err error) {
	inputs, reviews := make([]grade.Input, len(mine)), make([][]string, len(mine))
	for i, at := range mine {
		inputs[i] = r.found[at].inputFor(want, &reviews[i])
		inputs[i].ID = r.works[at].ID
	}
	var mends *mender
	if r.mend {
		if mends, err = openMender(r.cmd, r.configs[n], r.layers, !r.noCache); err != nil {
			return err
		}
		defer mends.grader.Close()
	}
	keep := func(i int, sub result.Submission) {
		answer := labs.Answer{Result: sub, Sources: sub.Sources, Rules: r.setup.Problems[n].Rules}
		answer.Result.Review, answer.Result.Student = reviews[i], nil
		r.works[mine[i]].Answers[want.ID] = answer
	}
	err = r.graders[n].All(ctx, inputs, func(i int, sub result.Submission, cached bool) {
		r.delivering.Lock()
		defer r.delivering.Unlock()
		if !mends.holds(i, sub) {
			keep(i, sub)
		}
		sub.ID += ", " + want.ID
		progress.step(sub, cached)
	})
	if err != nil {
		return context.Cause(ctx)
	}
	return mends.release(r.cmd, func(i int, sub result.Submission) error {
		keep(i, sub)
		return nil
	})
}

func (r *labRun) options(problem string) report.Options {
	o := report.Options{Color: report.UseColor(r.cmd.OutOrStdout()), Class: r.class || len(r.found) != 1}
	o.Replay = func(_, token string) string { return fmt.Sprintf("go test ./%s -replay %s", problem, token) }
	if len(r.found) == 1 {
		o.Path = func(_, file string) string { return filepath.ToSlash(r.found[0].locate(problem, file)) }
	}
	return o
}
