package model

import (
	"slices"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/stress"
)

// rest waits until nothing else can move, and judges the calls that are left.
func (r *run) rest() {
	if r.main.Scheduler() == nil {
		r.restNatively()
		return
	}
	if r.hindered {
		r.hindered, r.ambush.victim = false, nil
		for _, w := range r.workers {
			if w != nil {
				w.thread.Scheduler().Resume()
			}
		}
	}
	r.main.Expect(r.mayRest, r.whyStuck)
	for _, in := range r.instances {
		if in != nil {
			in.rested()
		}
	}
	r.calm = r.now
}

// restNatively cannot know that a call has blocked, only that it has no need to return.
func (r *run) restNatively() {
	r.main.Expect(func() bool { return !slices.ContainsFunc(r.workers, (*worker).between) }, r.whyStuck)
	if r.calling > 0 {
		r.main.Settle()
	}
	r.main.Expect(func() bool { return !slices.ContainsFunc(r.workers, (*worker).between) && r.mayRest() }, r.whyStuck)
}

func (r *run) mayRest() bool {
	if r.freezes {
		for _, w := range r.workers {
			if w != nil && w.inside != nil {
				w.inside.frozen = w.thread.Scheduler().Frozen()
			}
		}
	}
	for _, in := range r.instances {
		if in != nil && in.stuck() != nil {
			return false
		}
	}
	return true
}

func (r *run) whyStuck() (promise, though string, blamed []*scene.Thread) {
	for _, in := range r.instances {
		if in == nil {
			continue
		}
		if ruling := in.stuck(); ruling != nil {
			for _, c := range ruling.stuck {
				blamed = append(blamed, c.Thread)
			}
			if u := r.frozen(); u != nil {
				return scene.Own, "it must finish even while " + u.Waiting(), blamed
			}
			return r.charge(ruling.broken.promise), ruling.broken.reason, blamed
		}
	}
	return scene.Progress, "", nil
}

// frozen returns the thread that has been stopped for ever, or nil.
func (r *run) frozen() *stress.Thread {
	if !r.freezes {
		return nil
	}
	threads := r.main.Scheduler().Goroutines()
	for _, w := range r.workers {
		if w != nil {
			threads = append(threads, w.thread.Scheduler())
		}
	}
	if i := slices.IndexFunc(threads, (*stress.Thread).Frozen); i >= 0 {
		return threads[i]
	}
	return nil
}

// handOver lets a watch look at the threads that have blocked, and ends the run.
func (r *run) handOver() {
	var blocked []*scene.Thread
	for _, w := range r.workers {
		if w != nil && w.inside != nil {
			blocked = append(blocked, w.thread)
		}
	}
	if len(blocked) > 0 {
		r.watch(r.main, blocked)
		r.main.Conclude()
	}
	r.main.FailNow()
}
