// Package lab grades a student's answer from go test. The ID_test.go that
// "grader init" writes calls it:
//
//	func TestMain(m *testing.M) { lab.Main(m) }
//
//	func TestSpecs(t *testing.T) { lab.Run(t, "buffer") }
//
// It adds the flags -replay TOKEN, -unfold, -seed N and -prove.
//
// A test binary is linked again after every edit, so this package stays small:
// the pipeline runs in the command labgrader, which Go builds once and keeps.
package lab

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"strconv"
	"testing"
)

var (
	replayFlag = flag.String("replay", "", "run only the schedule that this `token` names")
	unfoldFlag = flag.Bool("unfold", false, "with -replay, show every step")
	proveFlag  = flag.Bool("prove", false, "search larger clients to the end; slower")
	seedFlag   *int64 // nil leaves the seed to the course
)

func init() {
	flag.Func("seed", "sample other schedules, with this `number`", func(value string) error {
		seed, err := strconv.ParseInt(value, 10, 64)
		if err != nil {
			return errors.New("want a whole number")
		}
		seedFlag = &seed
		return nil
	})
}

// closing waits for Main, since go test lists the subtests after their output.
var closing string

// Main runs the tests. After a failure, or with -v, it ends with the score.
// A -run that names no test is taken to name specs, and one that selects nothing fails.
func Main(m *testing.M) {
	if err := mendFilter(); err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
	m.Run()
	fmt.Print(closing)
}

// Run grades the current folder as the assignment id, with a subtest for each
// spec. The kit is the folder .synclab beside it.
func Run(t *testing.T, id string) {
	t.Helper()
	r := request{id: id, seed: seedFlag, replay: *replayFlag, unfold: *unfoldFlag, prove: *proveFlag}
	sub, err := r.grade(t.Context())
	if err != nil {
		fmt.Fprintln(t.Output(), err)
		t.FailNow()
	}
	relay(t, sub, r)
	if r.replay == "" {
		closing = nativeText(sub.Native)
		if t.Failed() || testing.Verbose() || r.prove {
			closing += pageText(sub, r) + scoreText(sub)
		}
	}
}
