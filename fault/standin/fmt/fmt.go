// Package fmt stands in for the functions of Go's fmt that format values. What is
// printed goes to the trace, and addresses are replaced by made-up ones that are
// the same in every run.
package fmt

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/synclab-kit/synclab/stress"
)

// Print prints to the trace. Like Printf and Println it reports 0 bytes, since
// outside a trace it seldom formats anything.
func Print(a ...any) (n int, err error) { return Fprint(os.Stdout, a...) }

// Printf prints to the trace.
func Printf(format string, a ...any) (n int, err error) { return Fprintf(os.Stdout, format, a...) }

// Println prints to the trace.
func Println(a ...any) (n int, err error) { return Fprintln(os.Stdout, a...) }

// emit formats whenever that could do more than make text: a String method may
// take a lock, and must do so whether or not the schedule is traced.
func emit(args []any, format func() string) (int, error) {
	t := stress.Current()
	switch site := t.Site(); {
	case !quiet(args):
		text := finish(format(), args)
		t.SetSite(site)
		if t.Tracing() {
			t.Print(text)
		}
	case t.Recording():
		t.Print(disguise(t, format(), args, func(int) {})) // a trace must cost no steps
	}
	return 0, nil
}

// finish charges for text, and takes the addresses of args out of it.
func finish(text string, args []any) string {
	t := stress.Current()
	t.Work(1 + len(text)/64)
	if inert(args) {
		return text
	}
	t.Spend(128) // fmt swallows a String method's panic, also the one that ends a schedule
	return disguise(t, text, args, t.Work)
}

// Sprint is fmt.Sprint.
func Sprint(a ...any) string { return finish(fmt.Sprint(a...), a) }

// Sprintf is fmt.Sprintf.
func Sprintf(format string, a ...any) string { return finish(fmt.Sprintf(format, a...), a) }

// Sprintln is fmt.Sprintln.
func Sprintln(a ...any) string { return finish(fmt.Sprintln(a...), a) }

// Append is fmt.Append.
func Append(b []byte, a ...any) []byte { return append(b, Sprint(a...)...) }

// Appendf is fmt.Appendf.
func Appendf(b []byte, format string, a ...any) []byte { return append(b, Sprintf(format, a...)...) }

// Appendln is fmt.Appendln.
func Appendln(b []byte, a ...any) []byte { return append(b, Sprintln(a...)...) }

// IsConsole reports whether what is written to w belongs in the trace.
func IsConsole(w io.Writer) bool { return w == stdout || w == stderr }

// A test may put files in place of these.
var stdout, stderr io.Writer = os.Stdout, os.Stderr

// Fprint is fmt.Fprint.
func Fprint(w io.Writer, a ...any) (n int, err error) {
	if IsConsole(w) {
		return emit(a, func() string { return fmt.Sprint(a...) })
	}
	return w.Write(Append(nil, a...))
}

// Fprintf is fmt.Fprintf.
func Fprintf(w io.Writer, format string, a ...any) (n int, err error) {
	if IsConsole(w) {
		return emit(a, func() string { return fmt.Sprintf(format, a...) })
	}
	return w.Write(Appendf(nil, format, a...))
}

// Fprintln is fmt.Fprintln.
func Fprintln(w io.Writer, a ...any) (n int, err error) {
	if IsConsole(w) {
		return emit(a, func() string { return fmt.Sprintln(a...) })
	}
	return w.Write(Appendln(nil, a...))
}

// Errorf is fmt.Errorf.
func Errorf(format string, a ...any) error {
	err := fmt.Errorf(format, a...)
	text := finish(err.Error(), a)
	if text == err.Error() {
		return err
	}
	if several, ok := err.(interface{ Unwrap() []error }); ok {
		return &reworded{text, errors.Join(several.Unwrap()...)}
	}
	return &reworded{text, errors.Unwrap(err)}
}

// reworded is an error of Errorf that had an address in its text.
type reworded struct {
	text    string
	wrapped error
}

func (e *reworded) Error() string { return e.text }
func (e *reworded) Unwrap() error { return e.wrapped }
