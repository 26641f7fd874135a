package child

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/synclab-kit/synclab/internal/grade/sandbox/limits"
	"github.com/synclab-kit/synclab/internal/result"
)

// Shares of one processor. Below fairShare a time-out says more about the
// machine than about the code; below noShare waiting longer would not help.
const (
	fairShare = 0.6
	noShare   = 0.04
)

// maxDoubts is how many deaths in a row may go uncharged before the run is given up.
const maxDoubts = 5

// inquest decides, over the deaths of one program's processes, which are the code's.
type inquest struct {
	program  Program
	options  Options
	slowdown func() float64

	patience time.Duration // the wall-clock time for a scene in the next process
	alone    bool
	doubts   int
	seen     []death // since the last charge
}

// death is what must be the same for a death to count as repeated.
type death struct{ scene, message string }

// decide returns what to charge for a death. If that and the error are nil, the
// same request is to run again.
func (q *inquest) decide(l *life) (*result.Failure, error) {
	f, doubt := q.program.cause(l)
	if f != nil && q.options.Alone != nil {
		doubt = q.confirm(l, f)
	}
	if doubt == "" {
		q.doubts, q.seen = 0, nil
		return f, nil
	}
	stalled := l.timedOut && q.alone && l.share() < noShare
	if q.doubts++; q.options.Alone != nil && q.doubts < maxDoubts && !stalled {
		// Other submissions may be what the host is short of.
		if !q.alone && (f == nil || f.Kind == "limit") {
			q.options.Alone()
			q.alone = true
		}
		return nil, nil
	}
	if l.exploring == nil {
		first, _, _ := strings.Cut(strings.TrimSpace(l.stderr), "\n")
		return nil, fmt.Errorf("%w (%s) %s", ErrStillborn, l.state, first)
	}
	return nil, errors.New("the child process " + doubt)
}

// confirm says why a death that looks like the code's cannot be charged yet, if so.
func (q *inquest) confirm(l *life, f *result.Failure) (doubt string) {
	if l.flooded {
		return ""
	}
	if l.timedOut {
		// However the process fared before, it cannot have used more than the time that passed.
		due := float64(q.options.Backstop) * q.slowdown()
		if q.alone && float64(limits.Used(l.state)-l.beforeScene) >= fairShare*due {
			return ""
		}
		if q.alone {
			q.patience = max(q.patience, time.Duration((due+float64(l.beforeScene))/max(l.share(), noShare))-l.beforeScene)
		}
		return "was given almost no processor time; grade again when the machine is less busy"
	}
	// A search always goes the same way, so a death that the code causes comes back.
	d := death{l.exploring.Spec + " " + f.Replay, f.Message}
	if slices.Contains(q.seen, d) {
		return ""
	}
	q.seen = append(q.seen, d)
	return "died in a way that did not repeat: " + f.Message
}
