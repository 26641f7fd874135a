package stress

import (
	"math/bits"
	"slices"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
)

// Whether a later access will race with an earlier one depends only on which threads and
// synchronizing objects are ordered after that one now. So that is the detector's part of a
// state, and not its clocks, which never repeat.

// knowledge is the means to show it.
type knowledge struct {
	knowers []knower
	facts   []fact
}

// knower is a thread, or an object that threads acquire.
type knower struct {
	name   fingerprint.Sum
	vector []uint32
	thread *Thread
}

// fact is an access, with a bit for each knower that is ordered after it.
type fact struct {
	cell
	known uint64
	// harmless says that no access has ever conflicted with one from its site. Then it is enough
	// to show that it is there, so that the first conflict is noticed.
	harmless bool
}

func (r *run) showKnowledge() {
	v, m := &r.view, &r.memory
	w := &v.walk
	v.knowers = v.knowers[:0]
	add := func(name uint64, vector []uint32, t *Thread) {
		k := knower{vector: vector, thread: t}
		k.name.Add(name)
		v.knowers = append(v.knowers, k)
	}
	for i, t := range v.threads {
		if t.knows = (fingerprint.Sum{}); (!t.relocks || !r.assumes(ownLocks|lockedConds)) && (t.state != done || !t.background) {
			add(uint64(i), t.vector, t)
		}
	}
	for _, i := range m.clocks.used {
		e := &m.clocks.entries[i]
		if name, met := w.Name(e.key); met && len(e.value) > 0 {
			add(name, e.value, nil)
		}
	}
	if w.Opaque = len(v.knowers) > 64; w.Opaque {
		return
	}
	var all fingerprint.Sum
	for _, i := range m.words.used {
		e := &m.words.entries[i]
		r.gather(e.value)
		for j := range v.facts {
			f := &v.facts[j]
			first := bits.TrailingZeros8(f.bytes)
			if name, met := w.Name(e.key + uintptr(first)); met && !v.implied(j) {
				all.Include(v.sumOf(f, name, first))
			}
		}
	}
	w.Work += len(m.words.used) / 2
	w.Join(all)
}

// gather lists the accesses to a word, but those that every thread there will ever be is ordered after.
func (r *run) gather(first int32) {
	v, m := &r.view, &r.memory
	v.facts = v.facts[:0]
	for i := first; i != 0; i = m.cells[i].next {
		c := &m.cells[i]
		if c.bytes == 0 || c.slot == 0 && !slices.ContainsFunc(v.threads, func(t *Thread) bool { return t.vector[0] < c.time }) {
			continue
		}
		f := fact{cell: *c, harmless: c.kind != writes && c.site > 0 && !r.contested[c.site]}
		for j, k := range v.knowers {
			if !f.harmless && int(c.slot) < len(k.vector) && c.time <= k.vector[c.slot] {
				f.known |= 1 << j
			}
		}
		v.facts = append(v.facts, f)
	}
}

// implied reports whether whatever would race with the i-th fact would race with another.
func (k *knowledge) implied(i int) bool {
	covers := func(f, g *fact) bool {
		if f.harmless || g.harmless {
			return f.harmless == g.harmless && f.bytes == g.bytes && f.kind == g.kind
		}
		// What the main thread did is never forgotten, so it can stand for nothing else.
		return g.bytes&^f.bytes == 0 && f.known&^g.known == 0 && f.slot != 0 &&
			f.kind&writes >= g.kind&writes && f.kind&atomically <= g.kind&atomically
	}
	for j := range k.facts {
		if j != i && covers(&k.facts[j], &k.facts[i]) && (j < i || !covers(&k.facts[i], &k.facts[j])) {
			return true
		}
	}
	return false
}

func (k *knowledge) sumOf(f *fact, name uint64, shift int) fingerprint.Sum {
	var s, known fingerprint.Sum
	s.Add(name)
	s.Ints(int(f.bytes>>shift), int(f.kind))
	s.Bools(f.harmless, f.slot == 0)
	for rest := f.known; rest != 0; rest &= rest - 1 {
		known.Include(k.knowers[bits.TrailingZeros64(rest)].name)
	}
	s.Join(known)
	for rest := f.known; rest != 0; rest &= rest - 1 {
		if t := k.knowers[bits.TrailingZeros64(rest)].thread; t != nil {
			t.knows.Include(s)
		}
	}
	return s
}

// contest notes that an access has conflicted with one from a site, in whatever order.
func (r *run) contest(site int32) {
	if site > 0 && !r.contested[site] {
		r.contested[site] = true
		r.lessons++
	}
}
