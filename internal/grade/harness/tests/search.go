package tests

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/synclab-kit/synclab/fault/outline"
	"github.com/synclab-kit/synclab/fault/standin/refuse"
	"github.com/synclab-kit/synclab/fault/standin/testing"
	"github.com/synclab-kit/synclab/internal/engine/judge/cause"
	"github.com/synclab-kit/synclab/internal/grade/wire"
	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/stress"
)

// stepsASchedule bounds the work of a search, on average.
const stepsASchedule = 2000

// search judges one test.
type search struct {
	program *stress.Program
	test    testing.Test
	earlier []testing.InternalTest // the tests that go test would run before it
	mark    string
	pulse   func()

	outcome testing.Outcome
	main    *stress.Thread // of the last schedule
	// failsPlainly says that an assertion fails, or the test panics, with nothing left to the search.
	failsPlainly bool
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
	if s.isOld(r.Replay) {
		r.Replay = ""
		verdict, err := s.answer(r)
		verdict.Note = strings.TrimSuffix("the token is from another version of the kit, so the search was run again; "+verdict.Note, "; ")
		return verdict, err
	}
	if r.Replay != "" {
		return s.replay(r.Replay)
	}
	set := settings{stress.Late, r.Search.Leaks, r.Search.Livelocks, r.Search.Subtests, r.Seed, r.Search.Schedules}
	if r.Search.EarlyTimers {
		set.timing = stress.Early
	}
	verdict, err := s.explore(set)
	if err != nil || !s.failsPlainly || len(s.earlier) == 0 {
		return verdict, err
	}
	// Some tests count on what others leave behind. That is no matter of schedules.
	s.test.Before, s.outcome = s.earlier, testing.Outcome{}
	if again, err := s.explore(set); err == nil && again.Result == result.Pass && s.outcome.Skipped == "" {
		again.Note = "it fails alone, and passes after the tests before it"
		return again, nil
	}
	return verdict, nil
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
		Steps: min(set.schedules, math.MaxInt/stepsASchedule) * stepsASchedule, Faults: 1, FirstOnly: true,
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
	f, err := stress.RecordOf(sc, report.Failures[0])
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
	s.failsPlainly = len(f.Schedule) == 0 && (f.Kind == stress.Invariant || f.Kind == stress.Panic)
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
	if records := stress.Records(sc, t.schedule); len(records) > 0 {
		verdict = s.verdict(t.settings, records[0])
	}
	verdict.Schedules = 1
	return verdict, nil
}

// verdict words a finding, which need not be a failure.
func (s *search) verdict(set settings, f *stress.Record) result.Test {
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
	failure := s.describe(f)
	failure.Replay = s.format(token{set, f.Schedule})
	return result.Test{Result: result.Fail, Failure: failure}
}

// describe words a failure as a graded one is.
func (s *search) describe(record *stress.Record) *result.Failure {
	var code outline.Outline
	for line := range strings.Lines(s.program.Outline) {
		code.Add(outline.Parse(line))
	}
	diagnosis := cause.Find(record, &code)
	f := diagnosis.Failure(record)
	if diagnosis.Pattern != "" {
		f.Hint = diagnosis.Pattern.Hint()
	}
	return f
}
