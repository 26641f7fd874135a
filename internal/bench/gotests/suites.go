package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// suite is some of Go's tests, and what is expected of them.
type suite struct {
	// packages has, for each folder to make, a pattern of files under Go's src.
	packages map[string]string
	// listed picks the verdicts that get a line.
	listed func(result.Test) bool
	sum    func(io.Writer, []result.Test) error
}

var suites = map[string]suite{
	"race": {
		packages: map[string]string{"race": "runtime/race/testdata/*_test.go"},
		listed: func(v result.Test) bool {
			return isRacy(v) && !reportsRace(v) || !isRacy(v) && (v.Result != result.Pass || isSkipped(v))
		},
		sum: sumRaces,
	},
	"library": {
		packages: map[string]string{"sync": "sync/*_test.go", "context": "context/*_test.go", "channels": "runtime/chan*_test.go"},
		listed:   func(v result.Test) bool { return v.Result != result.Pass },
		sum:      sumLibrary,
	},
}

func isRacy(v result.Test) bool      { return strings.HasPrefix(v.Name, "TestRace") }
func isSkipped(v result.Test) bool   { return strings.HasPrefix(v.Note, "skipped") }
func reportsRace(v result.Test) bool { return v.Failure != nil && v.Failure.Kind == "data-race" }

func sumRaces(out io.Writer, verdicts []result.Test) error {
	var racy, found, clean, accused, idle int
	for _, v := range verdicts {
		reports := 0
		if reportsRace(v) {
			reports = 1
		}
		switch {
		case v.Result == result.Unsupported || isSkipped(v):
			idle++
		case isRacy(v):
			racy, found = racy+1, found+reports
		case strings.HasPrefix(v.Name, "TestNoRace"):
			clean, accused = clean+1, accused+reports
		}
	}
	fmt.Fprintf(out, "a race is reported in %d of %d Race tests, and in %d of %d NoRace tests; %d more are unsupported or skip themselves\n",
		found, racy, accused, clean, idle)
	if accused > 0 {
		return errors.New("a NoRace test is accused")
	}
	return nil
}

func sumLibrary(out io.Writer, verdicts []result.Test) error {
	counts := map[result.Verdict]int{}
	for _, v := range verdicts {
		counts[v.Result]++
	}
	fmt.Fprintf(out, "%d of %d tests pass (%d%%), and %d fail\n", counts[result.Pass], len(verdicts), 100*counts[result.Pass]/len(verdicts), counts[result.Fail])
	if counts[result.Fail] > 0 {
		return errors.New("a test of Go's own fails")
	}
	return nil
}
