package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"

	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// progress shows a run on standard error: a bar on a terminal, and a line for
// each submission anywhere else. One submission needs neither.
type progress struct {
	w           io.Writer
	total       int
	start       time.Time
	done, fresh atomic.Int64
	// last names who was just graded.
	last atomic.Pointer[string]

	bars *mpb.Progress
	bar  *mpb.Bar
}

func startProgress(w io.Writer, total int) *progress {
	p := &progress{w: w, total: total, start: time.Now()}
	p.last.Store(new(""))
	if f, ok := w.(*os.File); ok && total > 1 && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" {
		p.bars = mpb.New(mpb.WithOutput(w), mpb.WithWidth(40))
		p.bar = p.bars.AddBar(int64(total), mpb.BarRemoveOnComplete(),
			mpb.PrependDecorators(decor.CountersNoUnit("Grading %d/%d")),
			mpb.AppendDecorators(decor.Any(func(decor.Statistics) string { return strings.TrimSpace(p.timeLeft() + "  " + *p.last.Load()) })))
	}
	return p
}

// timeLeft ignores results from the cache, which took no time.
func (p *progress) timeLeft() string {
	fresh := p.fresh.Load()
	if fresh < 3 {
		return ""
	}
	left := time.Since(p.start) / time.Duration(fresh) * time.Duration(int64(p.total)-p.done.Load())
	return "about " + left.Round(time.Second).String() + " left"
}

func (p *progress) step(sub result.Submission, cached bool) {
	done, note := p.done.Add(1), ""
	if cached {
		note = " (unchanged)"
	} else {
		p.fresh.Add(1)
	}
	switch {
	case p.bar != nil:
		p.last.Store(new(view.Line(sub.ID, 30)))
		p.bar.Increment()
	case p.total > 1:
		// This may be a CI log, which reads some text as commands.
		fmt.Fprintln(p.w, report.LogLine(fmt.Sprintf("[%d/%d] %s: %s %s%s", done, p.total, sub.ID, sub.Status, view.Score(sub), note)))
	}
}

func (p *progress) stop() {
	if p.bar != nil {
		p.bar.Abort(true)
		p.bars.Wait()
	}
}
