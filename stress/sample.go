package stress

import "strings"

// sampler is what the random strategies share: all but the choice of a thread.
type sampler struct {
	run    *run
	random random
	// faultOdds varies by schedule, so that faults come both early and late.
	faultOdds int
}

func (s *sampler) begin(r *run) {
	s.run, s.faultOdds = r, 2<<s.random.below(5)
}

// common answers d if no strategy has a view on it.
func (s *sampler) common(d *decision) (answer int, ok bool) {
	switch d.kind {
	case faultChoice:
		if s.random.below(s.faultOdds) == 0 {
			return 1, true
		}
		return 0, true
	case threadChoice:
		return d.thread.id, s.run.worthInsisting(d) && s.random.below(2) == 0
	default:
		return s.random.below(d.n), true
	}
}

type steady struct{}

func (steady) begin(*run)             {}
func (steady) decide(d *decision) int { return d.fallback }

// ranks gives each thread a random number.
type ranks []uint64

func (k *ranks) of(t *Thread, r *random) *uint64 {
	for len(*k) <= t.id {
		*k = append(*k, r.next()|1<<63)
	}
	return &(*k)[t.id]
}

func (k *ranks) highest(options []*Thread, r *random) *Thread {
	best, top := options[0], *k.of(options[0], r)
	for _, t := range options[1:] {
		if rank := *k.of(t, r); rank > top {
			best, top = t, rank
		}
	}
	return best
}

// walk is a random walk that leaves a running thread at odds set by schedule.
type walk struct {
	sampler
	odds int
}

func (w *walk) begin(r *run) {
	w.sampler.begin(r)
	w.odds = 1 << w.random.below(4)
}

func (w *walk) decide(d *decision) int {
	if v, ok := w.common(d); ok {
		return v
	}
	if !d.free && w.random.below(w.odds) != 0 {
		return d.fallback
	}
	return d.options[w.random.below(len(d.options))].id
}

// pct is probabilistic concurrency testing (Burckhardt et al., 2010): threads
// run by random rank, and the running one drops to the bottom at a few random
// decisions.
type pct struct {
	sampler
	ranks   ranks
	length  int // decisions in the last schedule
	seen    int
	changes []int
}

func (p *pct) begin(r *run) {
	p.sampler.begin(r)
	p.length = max(p.seen, p.length*3/4, 8)
	p.ranks, p.changes, p.seen = p.ranks[:0], p.changes[:0], 0
	for range [...]int{1, 1, 2, 2, 2, 3, 4}[p.random.below(7)] {
		p.changes = append(p.changes, p.random.below(p.length))
	}
}

func (p *pct) decide(d *decision) int {
	if v, ok := p.common(d); ok {
		return v
	}
	for _, at := range p.changes {
		if at == p.seen {
			*p.ranks.of(d.thread, &p.random) = 1<<62 - uint64(at)
		}
	}
	p.seen++
	return p.ranks.highest(d.options, &p.random).id
}

// pos is partial-order sampling (Yuan et al., 2018): each pending step has a
// random rank, drawn again when a step on the same object is taken. Objects are
// told apart by how the code names them.
type pos struct {
	sampler
	ranks   ranks
	objects []int // by site
}

func (p *pos) begin(r *run) {
	p.sampler.begin(r)
	p.ranks = p.ranks[:0]
	if p.objects != nil {
		return
	}
	p.objects = make([]int, len(r.racy))
	numbers := map[string]int{"": 0}
	for i, site := range r.program.Sites {
		name := site.Object[strings.LastIndexAny(site.Object, ".&")+1:]
		if _, ok := numbers[name]; !ok {
			numbers[name] = len(numbers)
		}
		p.objects[i] = numbers[name]
	}
}

func (p *pos) decide(d *decision) int {
	if v, ok := p.common(d); ok {
		return v
	}
	next := p.ranks.highest(d.options, &p.random)
	for _, t := range d.options {
		if t == next || p.object(t) != 0 && p.object(t) == p.object(next) {
			p.ranks[t.id] = p.random.next() | 1<<63
		}
	}
	return next.id
}

func (p *pos) object(t *Thread) int {
	if t.site < len(p.objects) {
		return p.objects[t.site]
	}
	return 0
}
