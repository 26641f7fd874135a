package tests

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/synclab-kit/synclab/fault/standin/refuse"
	"github.com/synclab-kit/synclab/fault/standin/testing"
	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/internal/wire"
	"github.com/synclab-kit/synclab/stress"
)

// stepsASchedule bounds the work of a search, on average.
const stepsASchedule = 2000

// search judges one test.
type search struct {
	program *stress.Program
	test    testing.Test
	mark    string
	pulse   func()

	outcome testing.Outcome
	main    *stress.Thread // of the last schedule
}

// settings are all that a search depends on, besides the code.
type settings struct {
	timing           stress.Timing
	leaks, livelocks bool
	subtests         string
	seed             int64
	schedules        int
}

func (s *search) answer(r wire.Request) (result.Test, error) {
	if r.Replay != "" {
		return s.replay(r.Replay)
	}
	set := settings{stress.Late, r.Search.Leaks, r.Search.Livelocks, r.Search.Subtests, r.Seed, r.Search.Schedules}
	if r.Search.EarlyTimers {
		set.timing = stress.Early
	}
	return s.explore(set)
}

func (s *search) scenario(set settings) (stress.Scenario, error) {
	levels, err := wire.Levels(set.subtests)
	if err != nil {
		return stress.Scenario{}, err
	}
	test := s.test
	test.Leaks, test.Subtests = set.leaks, levels
	return stress.Scenario{
		Program: s.program, Seed: set.seed, Timing: set.timing, Pulse: s.pulse,
		Exhaustive: set.schedules - set.schedules/2, Samples: set.schedules / 2,
		Steps: set.schedules * stepsASchedule, Faults: 1, FirstOnly: true,
		Body: func(main *stress.Thread) {
			s.main = main
			test.Play(main, &s.outcome)
		},
	}, nil
}

func (s *search) explore(set settings) (result.Test, error) {
	sc, err := s.scenario(set)
	if err != nil {
		return result.Test{}, err
	}
	report := stress.Explore(sc)
	if len(report.Failures) == 0 {
		return result.Test{Result: result.Pass, Schedules: report.Schedules, Tried: tried(report), Note: cmp.Or(s.outcome.Skipped, s.outcome.Left, s.outcome.Unchecked)}, nil
	}
	f, err := stress.Explain(sc, report.Failures[0])
	if err != nil {
		note := err.Error() + "; the test depends on something that the scheduler does not control, such as a file"
		return result.Test{Result: result.Unsupported, Schedules: report.Schedules, Note: note}, nil
	}
	verdict := s.verdict(set, f)
	// A time-out may have come only because a long computation was taken for polling.
	if verdict.Result == result.Fail && f.Kind != stress.DataRace && s.main.Hurried() {
		set.timing = stress.Paced
		return s.explore(set)
	}
	verdict.Schedules = report.Schedules
	return verdict, nil
}

func tried(r stress.Report) string {
	if r.Preemptions < 1 || r.Covered < 2 {
		return ""
	}
	return fmt.Sprintf("among them all %d with at most %d preemptions", r.Covered, r.Preemptions)
}

func (s *search) replay(text string) (result.Test, error) {
	t, err := s.parse(text)
	if err != nil {
		return result.Test{}, err
	}
	if t.schedules > 0 {
		return s.explore(t.settings)
	}
	sc, err := s.scenario(t.settings)
	if err != nil {
		return result.Test{}, err
	}
	verdict := result.Test{Result: result.Pass, Note: "this schedule does not fail"}
	if failures := stress.Replay(sc, t.schedule); len(failures) > 0 {
		verdict = s.verdict(t.settings, failures[0])
	}
	verdict.Schedules = 1
	return verdict, nil
}

// verdict words a finding, which need not be a failure.
func (s *search) verdict(set settings, f stress.Failure) result.Test {
	switch {
	case f.Kind == refuse.Unsupported && f.Site.File != "":
		return result.Test{Result: result.Unsupported, Note: fmt.Sprintf("%s:%d: %s", f.Site.File, f.Site.Line, f.Message)}
	case f.Kind == refuse.Unsupported:
		return result.Test{Result: result.Unsupported, Note: f.Message}
	case f.Kind == testing.Endless && set.livelocks && !s.main.Counting():
		f.Kind = stress.Livelock
		f.Message += fmt.Sprintf("; a loop of %d steps counts as endless", testing.MostRepeats)
	case f.Kind == testing.Endless:
		return result.Test{Result: result.Inconclusive, Note: "a schedule used up its steps: " + f.Message}
	case f.Kind == stress.Limit && strings.Contains(f.Message, "steps"):
		return result.Test{Result: result.Inconclusive, Note: "a schedule used up its steps"}
	case f.Kind == stress.Limit:
		return result.Test{Result: result.Inconclusive, Note: f.Message}
	}
	return result.Test{Result: result.Fail, Failure: describe(f, s.format(token{set, f.Schedule}))}
}

func describe(f stress.Failure, token string) *result.Failure {
	timeline := &result.Timeline{Threads: append([]string{}, f.Trace.Threads...), Rows: []result.Row{}}
	for _, row := range f.Trace.Rows {
		timeline.Rows = append(timeline.Rows, result.Row{Thread: row.Thread, Kind: string(row.Kind), Text: row.Text, File: row.File, Line: row.Line})
	}
	return &result.Failure{
		Kind: string(f.Kind), Message: f.Message, Trace: f.Trace.String(), Replay: token,
		File: f.Site.File, Line: f.Site.Line, Timeline: timeline,
	}
}
