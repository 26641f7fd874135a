// Package tests is the main function of the child process that runs a module's own tests.
// It speaks the protocol of package wire.
package tests

import (
	"errors"
	"flag"
	"io"
	"log"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/fault/hook"
	"github.com/synclab-kit/synclab/fault/standin/testing"
	"github.com/synclab-kit/synclab/internal/grade/wire"
)

// Main runs the test that the request on standard input names, and exits. testMain may be nil.
func Main(pkg string, testMain func(*testing.M), tests ...testing.Test) {
	conn := wire.Accept(len(tests))
	debug.SetGCPercent(400)
	log.SetOutput(io.Discard) // the library's own logger, which would repeat itself in every schedule
	program, test := hook.Linked(), tests[conn.Request.Subject]
	test.Init, test.Main, program.Init = afresh(program.Init), testMain, nil
	s := search{
		program: &program, test: test, mark: wire.Mark(pkg, test.Name),
		pulse: func() { conn.Send(wire.Event{Exploring: &wire.Exploring{Spec: test.Name}}) },
	}
	for _, earlier := range tests[:conn.Request.Subject] {
		if earlier.Func != nil {
			s.earlier = append(s.earlier, testing.InternalTest{Name: earlier.Name, F: earlier.Func})
		}
	}
	s.pulse()
	verdict, err := s.answer(conn.Request)
	switch {
	case errors.As(err, new(tokenError)):
		conn.Send(wire.Event{BadToken: err.Error()})
	case err != nil:
		conn.Send(wire.Event{Error: err.Error()})
	default:
		conn.Send(wire.Event{Test: &verdict})
	}
	conn.Send(wire.Event{Done: true})
	os.Exit(0)
}

// afresh has a schedule start without the flags that the last one defined, and with the
// environment and the folder of the first.
func afresh(initialise func()) func() {
	env := os.Environ()
	dir, _ := os.Getwd() // if there is none, there is none to go back to
	return func() {
		flag.CommandLine = flag.NewFlagSet("test", flag.ContinueOnError)
		// Tests and their helpers look up those of go test.
		for _, name := range []string{"test.failfast", "test.short", "test.v"} {
			flag.Bool(name, false, "")
		}
		for _, name := range []string{"test.bench", "test.run"} {
			flag.String(name, "", "")
		}
		flag.Duration("test.timeout", 0, "")
		if !slices.Equal(env, os.Environ()) {
			os.Clearenv()
			for _, entry := range env {
				name, value, _ := strings.Cut(entry, "=")
				_ = os.Setenv(name, value) // Windows has entries with no name, which it keeps itself
			}
			env = os.Environ()
		}
		_ = os.Chdir(dir)
		initialise()
	}
}
