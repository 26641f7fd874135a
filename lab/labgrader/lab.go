package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/intake"
	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/result"
)

// runLab grades each problem of the lab file at the top of a kit, and adds them up.
func (j job) runLab(ctx context.Context, out io.Writer) error {
	data, err := os.ReadFile(j.assignment)
	if errors.Is(err, os.ErrNotExist) {
		return errors.New("this workspace was not made from a lab file, so it has no total: go test ./... -v gives each score")
	} else if err != nil {
		return err
	}
	file, err := assignment.ParseLab(j.assignment, data)
	if err != nil {
		return err
	}
	lab := result.Lab{Version: result.Version, Title: file.Title, Seed: grade.DefaultSeed, Max: file.Points}
	var graders []*grade.Grader
	var wants []intake.Want
	for _, p := range file.Problems {
		one := j
		one.assignment = file.Path("assignments/" + p.ID)
		config, err := one.config(ctx)
		if err != nil {
			return err
		}
		g, err := grade.New(ctx, config)
		if err != nil {
			return err
		}
		defer g.Close()
		graders, wants = append(graders, g), append(wants, intake.Want{ID: p.ID, Methods: g.Methods()})
		lab.Parts = append(lab.Parts, result.LabPart{ID: p.ID, Title: config.Assignment.Title, Points: file.Share(p), Seed: config.Seed})
	}
	s, entry := result.LabStudent{ID: "you", Review: []string{}, Problems: map[string]result.Submission{}}, intake.One(j.path)
	withheld := 0.0
	for i, part := range lab.Parts {
		sub, err := graders[i].One(ctx, grade.Input{ID: part.ID, Load: func() ([]result.Source, []result.Problem, error) {
			return entry.Load(intake.Among(wants, i))
		}})
		if err != nil {
			return err
		}
		private := part.Points * float64(dropPrivate(&sub)) / assignment.Total
		s.Problems[part.ID], lab.Parts[i].Points, withheld = sub, part.Points-private, withheld+private
	}
	if withheld > 0 {
		s.Adjustments = []string{fmt.Sprintf("Only the instructor runs the specs for %s more points.", result.Points(withheld))}
	}
	s.Max, s.Earned = result.Round(lab.Max-withheld), result.Earned(lab.Parts, s.Problems)
	s.Score = s.Earned
	lab.Students = []result.LabStudent{s}
	switch err := report.WriteLab(out, j.format, lab, j.labOptions); {
	case err != nil:
		return err
	case s.Score == nil:
		return errNoScore
	case result.Round(*s.Score+withheld) < max(float64(j.minScore), result.Round(lab.Max*float64(j.minPercent)/100)):
		return errLow
	}
	return nil
}

func (j job) labOptions(id string) report.Options {
	return report.Options{
		Path:   func(_, file string) string { return filepath.ToSlash(filepath.Join(j.path, id, file)) },
		Replay: func(_, token string) string { return fmt.Sprintf("go test ./%s -replay %s", id, token) },
	}
}
