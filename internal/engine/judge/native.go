package judge

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"go.uber.org/goleak"

	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/stress"
)

const (
	// A scene is repeated natively until it has had nativeRounds or nativeTime.
	nativeRounds = 20
	nativeTime   = 10 * time.Millisecond
	// defaultPatience is long, since a loaded machine must not fail right code.
	defaultPatience = 20 * time.Second
)

// NativeSettings adjusts runs on real goroutines. Its zero value is the default.
type NativeSettings struct {
	// Patience is how long a run may make no progress.
	Patience time.Duration
	// Repeat, if set, is how long to keep repeating the suite.
	Repeat time.Duration
}

// TimedOut reports whether a native failure is only a time-out, which proves nothing.
func TimedOut(f *result.Failure) bool {
	return f != nil && f.Replay == "" && f.Kind == string(stress.Deadlock)
}

type nativeState struct {
	ran      bool
	rounds   map[string]int
	failures map[string]stress.Finding
}

func (j *Judge) nativeVerdict(p Promise) result.Spec {
	if !j.native.ran {
		j.native = nativeState{ran: true, rounds: map[string]int{}, failures: map[string]stress.Finding{}}
		j.runNatively()
	}
	spec := result.Spec{ID: p.ID, Name: p.Name, Result: result.Pass, Schedules: j.native.rounds[p.ID]}
	f, failed := j.native.failures[p.ID]
	switch {
	case failed:
		spec.Result, spec.Failure = result.Fail, &result.Failure{Kind: string(f.Kind), Message: f.Message + "."}
	case spec.Schedules > 0:
		spec.Note = fmt.Sprintf("%d runs on real goroutines", spec.Schedules)
	case len(j.native.failures) > 0:
		spec.Result, spec.Note = result.Skipped, "an earlier failure ended the native run"
	default:
		spec.Result, spec.Note = result.Skipped, "needs the scheduler"
	}
	return spec
}

// runNatively stops at the first failure, which may leave goroutines spinning.
func (j *Judge) runNatively() {
	before, cutShort := goleak.IgnoreCurrent(), false
	scenes := slices.DeleteFunc(slices.Clone(j.Scenes), func(sc Scene) bool { return sc.Exact || slices.Contains(j.Crashed, sc.For) })
	runs := 0
	run := func(sc Scene) (passed bool) {
		runs++
		j.countNative(sc)
		finished := false
		findings := scene.Native(func(t *scene.Thread) {
			sc.Play(t)
			t.Wait()
			finished = true
		}, uint64(j.Seed)<<32+uint64(runs), cmp.Or(j.Native.Patience, defaultPatience))
		if len(findings) > 0 {
			j.native.failures[j.charged(sc, &breach{Failure: stress.Failure{Finding: findings[0]}})] = findings[0]
		} else if !finished { // it may have left calls rightly blocked, which are no leak
			before, cutShort = goleak.IgnoreCurrent(), true
		}
		return len(findings) == 0
	}
	for start := time.Now(); runs == 0 && len(scenes) > 0 || time.Since(start) < j.Native.Repeat; {
		for _, sc := range scenes {
			if j.Exploring != nil {
				j.Exploring(sc.For, "")
			}
			for i, start := 0, time.Now(); i < nativeRounds && time.Since(start) < nativeTime || i == 0; i++ {
				if !run(sc) {
					return
				}
			}
		}
	}
	// Real leaks have been forgiven with those calls, so give them another chance to show.
	if cutShort && !run(scenes[0]) {
		return
	}
	j.native.rounds[scene.NoLeak] += runs
	if err := goleak.Find(before); err != nil {
		// The rest is a stack dump.
		first, _, _ := strings.Cut(err.Error(), " on top of the stack")
		j.native.failures[scene.NoLeak] = stress.Finding{Kind: stress.Leak, Message: strings.Join(strings.Fields(first), " ")}
	}
}

// countNative counts a run for the promises that it bears on. A drawn client bears on all
// that have no scene of their own.
func (j *Judge) countNative(sc Scene) {
	j.native.rounds[sc.For]++
	for _, p := range j.Promises {
		if sc.Clients.generator != nil && p.ID != scene.Sleeps && p.ID != scene.NoLeak &&
			!slices.ContainsFunc(j.Scenes, func(other Scene) bool { return other.For == p.ID }) {
			j.native.rounds[p.ID]++
		}
	}
}
