package stress

// Watches has f called whenever a thread of the scenario lets others run, outside any call. It is
// for what the scenario may have done behind the scheduler's back.
func (t *Thread) Watches(f func(t *Thread)) { t.run.watch = f }

func (t *Thread) keepWatch() {
	if r := t.run; r.watch != nil && t.call == "" && !t.background && t != r.ticker && !r.over {
		r.watch(t)
	}
}

// FollowScenario orders t after all that the scenario's own threads have done.
func (t *Thread) FollowScenario() {
	t.run.hidden = true
	for _, u := range t.run.threads {
		if !u.background && u != t {
			t.Follow(u)
		}
	}
}
