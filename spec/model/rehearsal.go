package model

// part is a call in a rehearsal.
type part struct {
	Call
	begun, took, done bool
	keep              bool // its function waits
}

// rehearse lets each call go as far as the model is sure to let it. A call begins once the
// earlier ones of its seat are done.
func (h *history[S]) rehearse(parts []part) bool {
	coverage, explains := h.verdict.coverage, h.verdict.explains
	h.verdict.coverage, h.verdict.explains = nil, false
	state := h.top().state
	for i := range parts {
		p := &parts[i]
		if allowed := h.rules[p.method.index].allowed; !p.begun {
			if behind(parts[:i], p.seat) || allowed != nil && !allowed(state, &p.Call) {
				continue
			}
			h.state = state
			h.apply(h.rules[p.method.index].begin, &p.Call, &event{}, 0)
			state, p.Mark, p.begun = h.state, h.call.Mark, true
		}
		for moved := true; moved; {
			moved = false
			for j := range i + 1 {
				moved = h.advance(&state, &parts[j]) || moved
			}
		}
	}
	h.verdict.coverage, h.verdict.explains = coverage, explains
	return state != h.top().state
}

func behind(earlier []part, seat int) bool {
	for i := range earlier {
		if earlier[i].seat == seat && !earlier[i].done {
			return true
		}
	}
	return false
}

// advance takes a call past its next moment, and reports whether it could.
func (h *history[S]) advance(state *S, p *part) bool {
	if !p.begun || p.done {
		return false
	}
	if p.method.runs != "" && p.stage != ran && h.advanceFunc(state, p) {
		return true
	}
	if p.stage == waiting {
		return false
	}
	h.state = *state
	effect := p.method.hasEffect && !p.took
	if effect {
		h.applyEffect(&p.Call)
	} else {
		h.apply(h.rules[p.method.index].end, &p.Call, &event{}, p.Mark)
	}
	if h.verdict.excused() {
		return false
	}
	*state, p.Mark, p.took, p.done = h.state, h.call.Mark, true, !effect
	return true
}

// advanceFunc is advance for the moments of a call's function.
func (h *history[S]) advanceFunc(state *S, p *part) bool {
	f, next := h.rules[p.method.index].exit, ran
	switch {
	case p.stage == notRun && p.keep:
		f, next = h.rules[p.method.index].enter, waiting
	case p.stage == notRun:
		f, next = h.rules[p.method.index].enter, running
	case p.keep:
		return false
	}
	h.state = *state
	if h.apply(f, &p.Call, &event{}, p.Mark); h.verdict.excused() {
		return false
	}
	*state, p.Mark, p.stage = h.state, h.call.Mark, next
	return true
}
