package model

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/engine/judge"
	"github.com/synclab-kit/synclab/spec/internal/client"
)

// A review plays a model alone, with no code under test, to find its author's mistakes.
const (
	reviewWalks = 80
	// A long walk makes up to so many calls, and a short one, which must be able to end, so many.
	longWalk, shortWalk = 200, 4
	// rescues are the tries to end a short walk, each with up to rescueCalls more calls.
	rescues, rescueCalls = 60, 120
)

// findings are what the walks of a review have seen.
type findings struct {
	made, returned map[*method]bool
	// refusal is the last reason that a method had to wait for.
	refusal map[*method]string
	named   map[string]bool
	endless string
}

func (f *family) Model() any { return f.table }

func (f *family) Review() (r judge.Review) {
	found := &findings{made: map[*method]bool{}, returned: map[*method]bool{}, refusal: map[*method]string{}, named: map[string]bool{}}
	r.Open = f.reports || f.watch != nil
	defer func() {
		if v := recover(); v != nil {
			r.Mistakes, r.Open = []string{fmt.Sprint("a function of the model panics: ", v)}, true
		}
	}()
	f.newOracle().(interface{ review(*table, *findings) }).review(f.table, found)

	for _, m := range f.chosen {
		for _, one := range []*method{m, m.undo} {
			if one == nil || one != m && !found.returned[m] {
				continue
			}
			if mistake := found.against(one); mistake != "" {
				r.Mistakes = append(r.Mistakes, mistake)
			}
			found.named[one.expiry], found.named[one.runs] = true, true
		}
	}
	// The clauses of a call that never goes may never be reached.
	if r.Open = r.Open || len(r.Mistakes) > 0; len(r.Mistakes) == 0 && found.endless != "" {
		r.Mistakes = []string{found.endless}
	}
	for _, promise := range []string{f.panics, f.fair} {
		found.named[promise] = true
	}
	delete(found.named, "")
	r.Named = slices.Sorted(maps.Keys(found.named))
	return r
}

func (f *findings) against(m *method) string {
	switch {
	case !f.made[m]:
		return m.name + " can never be called: no client gets to a state that its Allowed accepts"
	case f.returned[m]:
		return ""
	case f.refusal[m] != "":
		return fmt.Sprintf("%s can never return: whatever is called, it has to wait, as when %s", m.name, f.refusal[m])
	}
	return m.name + " can never return"
}

func (h *history[S]) review(t *table, found *findings) {
	h.verdict.explains = true
	h.verdict.coverage = &coverage{hears: func(promise string) {
		first, _, _ := strings.Cut(promise, "|") // of an Either
		found.named[first] = true
	}}
	random := rand.New(rand.NewPCG(1, 1))
	for n := range reviewWalks {
		size := t.Least + n%4
		if n%8 == 7 {
			size += random.IntN(client.Wide / 2)
		}
		h.start(size)
		w := &walk[S]{history: h, table: t, found: found, random: random, size: size, state: h.initial}
		w.fork().wander(longWalk, func(*walk[S]) bool { return false })
		w.small = true
		for calls := 0; calls < shortWalk && found.endless == "" && w.step(); calls++ {
			found.endless = w.endless()
		}
	}
}

// endless words the client so far, if nothing that is called next lets its calls return.
func (w *walk[S]) endless() string {
	then := w.now
	old := func(c *Call) bool { return c.at.Returned == 0 && c.at.Began <= then }
	i := slices.IndexFunc(w.present, old)
	if i < 0 || w.void {
		return ""
	}
	for try := range rescues {
		rescue := w.fork()
		if rescue.inOrder = try%2 == 0; rescue.wander(rescueCalls, func(w *walk[S]) bool { return !slices.ContainsFunc(w.present, old) }) {
			return ""
		}
	}
	made := w.made
	if w.Sized {
		made = slices.Concat([]string{fmt.Sprintf("New(%d)", w.size)}, made)
	}
	return fmt.Sprintf("a client cannot end: after %s, some call stays blocked whatever is called next; keep callers from that with Allowed", strings.Join(made, ", "))
}
