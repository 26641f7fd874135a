package judge

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/stress"
)

// explain replays a failure, and words it for the results.
func (j *Judge) explain(sc Scene, promise string, b *breach, seed int64) (*result.Failure, error) {
	// Who pays is settled, so what shrinking finds here must not change it.
	shown := *b
	j.shrink(sc, &shown, seed)
	j.announce(sc, seed)
	f, err := stress.Explain(j.scenarioOf(sc, shown.client, seed), shown.Failure)
	if err != nil {
		return nil, fmt.Errorf("scene %q: %w", sc.Name, err)
	}
	return describe(f, j.failureToken(sc, promise, &shown, seed)), nil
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

// tried says what a pass rests on. What has been proved is said once, for the whole answer.
func tried(schedules int) string {
	if schedules == 1 {
		return "1 schedule"
	}
	return grouped(schedules) + " schedules"
}

func grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}
