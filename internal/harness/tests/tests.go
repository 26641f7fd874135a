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

	"github.com/synclab-kit/synclab/fault/hook"
	"github.com/synclab-kit/synclab/fault/standin/testing"
	"github.com/synclab-kit/synclab/internal/wire"
)

// Main runs the test that the request on standard input names, and exits. testMain may be nil.
func Main(pkg string, testMain func(*testing.M), tests ...testing.Test) {
	conn := wire.Accept(len(tests))
	debug.SetGCPercent(400)
	silence()
	program, test := hook.Linked(), tests[conn.Request.Subject]
	test.Init, test.Main, program.Init = afresh(program.Init), testMain, nil
	s := search{
		program: &program, test: test, mark: wire.Mark(pkg, test.Name),
		pulse: func() { conn.Send(wire.Event{Exploring: &wire.Exploring{Spec: test.Name}}) },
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

// silence drops what tests write to standard error, once for each schedule. A crash still gets there.
func silence() {
	log.SetOutput(io.Discard)
	original = os.Stderr
	if null, err := os.OpenFile(os.DevNull, os.O_WRONLY, 0); err == nil {
		os.Stderr = null
	}
}

// original is kept from the collector, which would close it.
var original *os.File

// afresh has a schedule start without the flags that the last one defined.
func afresh(initialise func()) func() {
	return func() {
		flag.CommandLine = flag.NewFlagSet("test", flag.ContinueOnError)
		for _, name := range []string{"test.v", "test.short"} {
			flag.Bool(name, false, "")
		}
		initialise()
	}
}
