package judge

import (
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/synclab-kit/synclab/fault/outline"
	"github.com/synclab-kit/synclab/internal/engine/judge/cause"
	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/stress"
)

// explain replays a failure, and words it for the results.
func (j *Judge) explain(sc Scene, promise string, b *breach, seed int64) (*result.Failure, error) {
	// Who pays is settled, so what shrinking finds here must not change it.
	shown := *b
	j.shrink(sc, &shown, seed)
	j.announce(sc, seed)
	record, err := stress.RecordOf(j.scenarioOf(sc, shown.client, seed), shown.Failure)
	if err != nil {
		return nil, fmt.Errorf("scene %q: %w", sc.Name, err)
	}
	diagnosis := cause.Find(record, outline.Parse(j.Program.Outline))
	j.announce(sc, seed)
	f := diagnosis.Failure(record)
	f.Replay, f.Hint = j.failureToken(sc, promise, &shown, seed).String(), j.hint(sc, promise, record.Finding, diagnosis.Pattern)
	if j.Unfold {
		f.Trace, f.Unfolded = j.unfolded(sc, record, seed), true
	}
	return f, nil
}

// hint returns the hint that fits a failure, or "" where that is the one written for its spec.
func (j *Judge) hint(sc Scene, promise string, f stress.Finding, pattern cause.Pattern) string {
	switch {
	case promise == Basics && !pattern.Structural():
		return ""
	case pattern != "":
		return pattern.Hint()
	case promise == j.named(sc, f) && f.Kind != stress.Panic:
		return ""
	}
	return cause.HintFor(f.Kind)
}

// unfolded returns a trace with every step, or with as many as fit in a message to the grader.
func (j *Judge) unfolded(sc Scene, record *stress.Record, seed int64) string {
	const mostSteps, mostBytes = 40_000, 6 << 20
	for steps := mostSteps; ; steps /= 2 {
		j.announce(sc, seed)
		text := record.Trace(stress.View{Unfolded: steps}).String()
		if sent, _ := json.Marshal(text); len(sent) <= mostBytes {
			return text
		}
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
