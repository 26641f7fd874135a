package judge

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/stress"
)

// explain replays a failure, and words it for the results.
func (j *Judge) explain(sc Scene, promise string, f stress.Failure, seed int64) (*result.Failure, error) {
	j.announce(sc, seed)
	f, err := stress.Explain(j.scenario(sc, seed, nil), f)
	if err != nil {
		return nil, fmt.Errorf("scene %q: %w", sc.Name, err)
	}
	return describe(f, failureToken(sc, promise, f, seed)), nil
}

func describe(f stress.Failure, t token) *result.Failure {
	timeline := &result.Timeline{Threads: append([]string{}, f.Trace.Threads...), Rows: []result.Row{}}
	for _, row := range f.Trace.Rows {
		timeline.Rows = append(timeline.Rows, result.Row{Thread: row.Thread, Kind: string(row.Kind), Text: row.Text, File: row.File, Line: row.Line})
	}
	return &result.Failure{
		Kind: string(f.Kind), Message: strings.TrimSuffix(f.Message, ".") + ".", Trace: f.Trace.String(), Replay: t.String(),
		File: f.Site.File, Line: f.Site.Line, Timeline: timeline,
	}
}

// tried says what a pass rests on.
func tried(outcomes []*outcome) string {
	scenes, total, bound := 0, 0, -1
	for _, o := range outcomes {
		total += o.report.Schedules
		if o.report.Preemptions >= 0 {
			scenes++
			if bound < 0 || o.report.Preemptions < bound {
				bound = o.report.Preemptions
			}
		}
	}
	switch {
	case total == 1:
		return "1 schedule"
	case bound < 0:
		return grouped(total) + " sampled schedules"
	}
	note := fmt.Sprintf("%s schedules, among them all with %s", grouped(total), preemptions(bound))
	if scenes < len(outcomes) {
		note += fmt.Sprintf(" in %d of %d scenes", scenes, len(outcomes))
	}
	return note
}

func preemptions(n int) string {
	switch n {
	case 0:
		return "no preemption"
	case 1:
		return "up to 1 preemption"
	}
	return fmt.Sprintf("up to %d preemptions", n)
}

func grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}
