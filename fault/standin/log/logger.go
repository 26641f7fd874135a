// Package log stands in for Go's log. What would go to standard error goes to
// the trace, without a header.
package log

import (
	"io"
	"log"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/fault/standin/fmt"
	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// Logger stands in for log.Logger.
type Logger struct {
	mu     model.Mutex // held while writing to a writer of the student's
	out    io.Writer
	prefix string
	flags  int
}

// New returns a logger that writes to out.
func New(out io.Writer, prefix string, flag int) *Logger {
	return &Logger{out: out, prefix: prefix, flags: flag}
}

// Flags returns the output flags.
func (l *Logger) Flags() int { return l.flags }

// SetFlags sets the output flags.
func (l *Logger) SetFlags(flag int) { l.flags = flag }

// Prefix returns the prefix.
func (l *Logger) Prefix() string { return l.prefix }

// SetPrefix sets the prefix.
func (l *Logger) SetPrefix(prefix string) { l.prefix = prefix }

// Writer returns the destination.
func (l *Logger) Writer() io.Writer { return l.out }

// SetOutput sets the destination.
func (l *Logger) SetOutput(w io.Writer) { l.out = w }

// Output writes one line. Its file and line are those of the current site.
func (l *Logger) Output(_ int, s string) error {
	t := stress.Current()
	switch {
	case fmt.IsConsole(l.out):
		if t.Tracing() {
			t.Print(l.prefix + s)
		}
		return nil
	case l.out == io.Discard:
		return nil
	}
	line, site := l.header(t)+strings.TrimSuffix(s, "\n")+"\n", t.Site()
	l.mu.Lock()
	defer func() {
		t.SetSite(site)
		l.mu.Unlock()
	}()
	_, err := l.out.Write([]byte(line))
	return err
}

func (l *Logger) header(t *stress.Thread) string {
	layout := ""
	if l.flags&log.Ldate != 0 {
		layout = "2006/01/02 "
	}
	if l.flags&log.Lmicroseconds != 0 {
		layout += "15:04:05.000000 "
	} else if l.flags&log.Ltime != 0 {
		layout += "15:04:05 "
	}
	header := t.Now().Format(layout)
	if site := t.Place(); l.flags&(log.Lshortfile|log.Llongfile) != 0 {
		header += site.File + ":" + strconv.Itoa(site.Line) + ": "
	}
	if l.flags&log.Lmsgprefix != 0 {
		return header + l.prefix
	}
	return l.prefix + header
}

// plain reports whether a line would look the same if fmt printed it, which
// spares formatting it outside a trace.
func (l *Logger) plain() bool { return l.prefix == "" && fmt.IsConsole(l.out) }

// write outputs what format makes, and returns it.
func (l *Logger) write(format func() string) string {
	t := stress.Current()
	site := t.Site()
	text := format()
	t.SetSite(site)
	_ = l.Output(0, text) // as in log, a failed write is dropped
	return text
}

func exit(text string) {
	trace.Fatal(stress.Current(), "log.Fatal()", "and so ends the program: "+stress.Current().Describe(text))
}

// Print writes a line.
func (l *Logger) Print(v ...any) {
	if l.plain() {
		_, _ = fmt.Print(v...)
		return
	}
	l.write(func() string { return fmt.Sprint(v...) })
}

// Printf writes a line.
func (l *Logger) Printf(format string, v ...any) {
	if l.plain() {
		_, _ = fmt.Printf(format, v...)
		return
	}
	l.write(func() string { return fmt.Sprintf(format, v...) })
}

// Println writes a line.
func (l *Logger) Println(v ...any) {
	if l.plain() {
		_, _ = fmt.Println(v...)
		return
	}
	l.write(func() string { return fmt.Sprintln(v...) })
}

// Fatal writes a line, and ends the schedule.
func (l *Logger) Fatal(v ...any) {
	exit(l.write(func() string { return fmt.Sprint(v...) }))
}

// Fatalf writes a line, and ends the schedule.
func (l *Logger) Fatalf(format string, v ...any) {
	exit(l.write(func() string { return fmt.Sprintf(format, v...) }))
}

// Fatalln writes a line, and ends the schedule.
func (l *Logger) Fatalln(v ...any) {
	exit(l.write(func() string { return fmt.Sprintln(v...) }))
}

// Panic writes a line, and panics with it.
func (l *Logger) Panic(v ...any) {
	panic(l.write(func() string { return fmt.Sprint(v...) }))
}

// Panicf writes a line, and panics with it.
func (l *Logger) Panicf(format string, v ...any) {
	panic(l.write(func() string { return fmt.Sprintf(format, v...) }))
}

// Panicln writes a line, and panics with it.
func (l *Logger) Panicln(v ...any) {
	panic(l.write(func() string { return fmt.Sprintln(v...) }))
}
