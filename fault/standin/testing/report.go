package testing

import (
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/fault/standin/fmt"
	"github.com/synclab-kit/synclab/fault/standin/refuse"
	"github.com/synclab-kit/synclab/stress"
)

// fail ends the schedule, unless t is a mock or the test has been judged.
func (t *T) fail(message string) {
	for up := t; up != nil; up = up.parent {
		up.failed = true
	}
	if t.play == nil || t.play.over {
		return
	}
	if t.play.guessed {
		refuse.Now("testing.AllocsPerRun cannot count allocations, and the test fails after it")
	}
	u := stress.Current()
	f := stress.Finding{Promise: "assertions", Kind: stress.Invariant}
	if u.Tracing() {
		f.Site = t.play.caller(u)
		f.Message = tidy(message) + " (" + f.Site.File + ":" + strconv.Itoa(f.Site.Line) + ")"
		if t.parent != nil {
			f.Message = t.name + ": " + f.Message
		}
	}
	u.Fail(f)
}

// tidy puts a message on one line, without the stack and the test's name that testify adds.
func tidy(message string) string {
	if _, rest, ok := strings.Cut(message, "\tError:"); ok {
		before, after, _ := strings.Cut(rest, "\tTest:")
		message, _, _ = strings.Cut(before, "Diff:")
		if _, remark, ok := strings.Cut(after, "\tMessages:"); ok {
			message += "; " + remark
		}
	}
	return strings.ReplaceAll(strings.Join(strings.Fields(message), " "), " ; ", "; ")
}

// caller finds the innermost frame of rewritten code that is no helper.
func (p *play) caller(u *stress.Thread) stress.Site {
	pcs := make([]uintptr, 64)
	frames := runtime.CallersFrames(pcs[:runtime.Callers(3, pcs)])
	site := u.Place()
	for more := true; more; {
		var f runtime.Frame
		f, more = frames.Next()
		if strings.HasPrefix(f.Function, "runtime.") || strings.HasPrefix(f.Function, kit) {
			continue
		}
		if site = (stress.Site{File: filepath.Base(f.File), Line: f.Line}); !p.helpers[f.Function] {
			break
		}
	}
	return site
}

const kit = "github.com/synclab-kit/synclab/"

// Helper keeps its caller's line out of failures.
func (t *T) Helper() {
	if t.play == nil || !stress.Current().Tracing() {
		return
	}
	pcs := make([]uintptr, 1)
	f, _ := runtime.CallersFrames(pcs[:runtime.Callers(2, pcs)]).Next()
	t.play.helpers[f.Function] = true
}

// Fail fails the test.
func (t *T) Fail() { t.fail("Fail was called") }

// FailNow fails the test, and ends the goroutine.
func (t *T) FailNow() { t.Fatal("FailNow was called") }

// Failed reports whether the test has failed.
func (t *T) Failed() bool { return t.failed }

// Error fails the test with a message.
func (t *T) Error(args ...any) { t.fail(fmt.Sprintln(args...)) }

// Errorf fails the test with a message.
func (t *T) Errorf(format string, args ...any) { t.fail(fmt.Sprintf(format, args...)) }

// Fatal is Error, and ends the goroutine.
func (t *T) Fatal(args ...any) {
	t.Error(args...)
	stress.Current().Exit()
}

// Fatalf is Errorf, and ends the goroutine.
func (t *T) Fatalf(format string, args ...any) { t.Fatal(fmt.Sprintf(format, args...)) }

// Log prints to the trace.
func (*T) Log(args ...any) { _, _ = fmt.Println(args...) }

// Logf prints to the trace.
func (*T) Logf(format string, args ...any) { _, _ = fmt.Printf(format, args...) }

// Attr prints to the trace.
func (t *T) Attr(key, value string) { t.Log(key, value) }

// Output returns the console, which is the trace.
func (*T) Output() io.Writer { return os.Stdout }

// Skip ends the test, which does not fail.
func (t *T) Skip(args ...any) {
	why := tidy(fmt.Sprintln(args...))
	if t.skipped = true; t.play != nil && t == t.play.top {
		t.play.outcome.Skipped = strings.TrimSuffix("skipped: "+why, ": ")
	}
	stress.Current().Exit()
}

// Skipf is Skip with a format.
func (t *T) Skipf(format string, args ...any) { t.Skip(fmt.Sprintf(format, args...)) }

// SkipNow is Skip with no reason.
func (t *T) SkipNow() { t.Skip() }

// Skipped reports whether the test was skipped.
func (t *T) Skipped() bool { return t.skipped }
