package model

import (
	"github.com/synclab-kit/synclab/spec/internal/client"
	"github.com/synclab-kit/synclab/stress"
)

// ambush is a stalled thread that waits for what it compares to come back.
type ambush struct {
	victim *worker
	skip   int
}

// hinder makes the move of an adversary, of which real goroutines have none.
func (r *run) hinder(m *client.Move) {
	main := r.main.Scheduler()
	if main == nil {
		return
	}
	if m.Kind == client.Pause {
		main.Settle(m.N)
		return
	}
	if m.Kind == client.Lose && m.Who == client.Oldest {
		for _, w := range r.workers {
			if w.blocked() {
				w.thread.Scheduler().Lose()
			}
		}
		return
	}
	w := r.same
	if m.Who != client.Same || w == nil {
		w = r.worker(max(m.Who, 0))
	}
	r.hindered = true
	switch u := w.thread.Scheduler(); m.Kind {
	case client.Stall:
		u.Stall(m.N, stress.AnyStep)
	case client.Race:
		u.Stall(m.N, stress.Contending)
	case client.Compare:
		u.Stall(m.N, stress.Comparing)
	case client.Resume:
		u.Resume()
	case client.Ambush:
		r.ambush = ambush{w, m.N}
	case client.Lose:
		u.Lose()
	case client.Jinx:
		u.ForceFaults(m.N)
	case client.Freeze:
		r.freezes = true
		for _, v := range append(main.Goroutines(), u) {
			v.MayFreeze()
		}
	default:
	}
}

// spring ends an ambush whose moment has come.
func (r *run) spring() {
	a := &r.ambush
	if a.victim == nil || !a.victim.thread.Scheduler().Restored() {
		return
	}
	if a.skip--; a.skip < 0 {
		for _, w := range r.workers {
			if w != nil && w != a.victim {
				w.orders = nil
			}
		}
		a.victim.thread.Scheduler().Resume()
		a.victim, r.sprung = nil, true
	}
}
