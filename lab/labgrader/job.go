package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/grade/sandbox"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/intake"
	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/report/page"
	"github.com/synclab-kit/synclab/internal/result"
)

func (j job) run(ctx context.Context, out io.Writer) error {
	config, err := j.config(ctx)
	if err != nil {
		return err
	}
	sub, err := j.grade(ctx, config)
	if err != nil {
		return err
	}
	withheld := dropPrivate(&sub)
	id := config.Assignment.ID
	if j.page != "" {
		// A workspace that cannot be written to still gets its report.
		_ = writePage(j.page, page.About{Assignment: id, Title: config.Assignment.Title, Seed: config.Seed}, sub)
	}
	results := result.Results{Version: result.Version, Assignment: id, Seed: config.Seed, Submissions: []result.Submission{sub}}
	err = report.Write(out, j.format, results, report.Options{
		Path:   func(_, file string) string { return filepath.ToSlash(filepath.Join(j.path, file)) },
		Replay: func(_, token string) string { return fmt.Sprintf("go test ./%s -replay %s", id, token) },
	})
	switch {
	case err != nil:
		return err
	case sub.Score == nil:
		return errNoScore
	case *sub.Score+withheld < max(j.minScore, j.minPercent):
		return errLow
	}
	return nil
}

// config uses the grader's sandbox too, since its caps decide some verdicts.
func (j job) config(ctx context.Context) (grade.Config, error) {
	course, err := j.course()
	if err != nil {
		return grade.Config{}, fmt.Errorf("%s: %w", j.assignment, err)
	}
	kit, err := toolchain.KitAt(filepath.Join(j.assignment, "..", ".."))
	if err != nil {
		return grade.Config{}, err
	}
	layers := sandbox.Probe()
	config := grade.Config{
		Assignment: course.Assignment, Seed: grade.DefaultSeed, ExtraImports: course.Imports,
		Public: !j.complete, Native: j.native, Race: j.race, Backstop: j.backstop, Confine: layers.Child,
		Unfold: j.unfold, Prove: j.prove, Proving: func(text string) { fmt.Fprintln(os.Stderr, text) },
		Front: func(ctx context.Context) *exec.Cmd {
			cmd := exec.CommandContext(ctx, sandbox.Self(), frontArg)
			layers.Tool(cmd)
			return cmd
		},
	}
	for _, seed := range []*int64{course.Seed, j.seed} {
		if seed != nil {
			config.Seed = *seed
		}
	}
	config.Toolchain, err = toolchain.Open(ctx, toolchain.Config{Kit: kit, Confine: layers.Tool})
	return config, err
}

func (j job) course() (assignment.Course, error) {
	a, err := assignment.Load(os.DirFS(j.assignment))
	if err != nil {
		return assignment.Course{}, err
	}
	return assignment.LoadCourse(filepath.Join(j.assignment, "course.yaml"), a)
}

func (j job) grade(ctx context.Context, config grade.Config) (sub result.Submission, err error) {
	g, err := grade.New(ctx, config)
	if err != nil {
		return sub, err
	}
	defer g.Close()
	id, entry := config.Assignment.ID, intake.One(j.path)
	in := grade.Input{ID: id, Load: func() ([]result.Source, []result.Problem, error) {
		return entry.Load(intake.Want{ID: id, Methods: g.Methods()})
	}}
	if j.replay == "" {
		return g.One(ctx, in)
	}
	sub, err = g.Replay(ctx, in, j.replay)
	if bad, ok := errors.AsType[*grade.BadTokenError](err); ok {
		err = fmt.Errorf("cannot replay this token: %s\nTo search again: go test ./%s", bad.Reason, id)
	}
	return sub, err
}

// dropPrivate takes the specs that this copy lacks out of the maximum, so that a
// right answer does not seem to have lost them. It returns their points.
func dropPrivate(sub *result.Submission) (points int) {
	// After a failed basic spec, a skipped spec is one that scored nothing.
	if sub.Score == nil || *sub.Score == 0 {
		return 0
	}
	sub.Specs = slices.DeleteFunc(sub.Specs, func(spec result.Spec) bool {
		private := spec.Hidden && spec.Result == result.Skipped && !spec.Withheld
		if private {
			points += spec.Max
		}
		return private
	})
	sub.Max -= points
	return points
}
