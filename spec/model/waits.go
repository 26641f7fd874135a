package model

import (
	"slices"

	"github.com/synclab-kit/synclab/spec/internal/client"
)

// findWaits rehearses the model, to learn how each method comes to wait and what lets it go on.
func (t *table) findWaits() {
	size := max(3, t.Least)
	for op, m := range t.chosen {
		if w, waits := t.waitsAfter(size, errand{}, 0, errand{method: m}); waits {
			w.Op, w.Fill = op, op
			t.Waits = append(t.Waits, w)
			continue
		}
		for fill, f := range t.chosen {
			// The first, second and last values may each wait in a way of their own.
			var seen [][2][2]int
			for _, numbers := range [][2]int{{0, 0}, {0, 1}, {1, 0}, {0, -1}, {-1, 0}} {
				filler, waiter := errand{f, f.every(numbers[0])}, errand{m, m.every(numbers[1])}
				args := [2][2]int{f.arguments(filler.numbers, size, 0), m.arguments(waiter.numbers, size, 0)}
				if slices.Contains(seen, args) || f.undo == nil && slices.ContainsFunc(t.Waits, func(w client.Wait) bool { return w.Op == op && w.Fill == fill }) {
					continue
				}
				seen = append(seen, args)
				if w, waits := t.waitsAfterAny(size, filler, waiter); waits {
					w.Op, w.Fill = op, fill
					t.Waits = append(t.Waits, w)
				}
			}
		}
	}
	for _, w := range t.Waits {
		t.chosen[w.Op].mayWait = true
	}
}

func (t *table) waitsAfterAny(size int, filler, waiter errand) (w client.Wait, waits bool) {
	if w, waits = t.waitsAfter(size, filler, 1, waiter); waits {
		w.Fills = 1
	} else if w, waits = t.waitsAfter(size, filler, size, waiter); waits {
		w.Fills = client.BySize
	}
	if has(filler.method.args, rangeArg) || has(waiter.method.args, rangeArg) {
		w.Fixed, w.FillArgs, w.OpArgs = true, filler.numbers, waiter.numbers
	}
	return w, waits
}

// waitsAfter reports whether a call waits after n of a filler, and says what lets it go on.
func (t *table) waitsAfter(size int, filler errand, n int, waiter errand) (w client.Wait, waits bool) {
	fill := filler.method
	if waiter.method.rare || fill != nil && (fill.within != nil || fill.rare) {
		return w, false
	}
	var parts []part
	for seat := range n {
		parts = fill.visit(parts, filler.numbers, size, seat, true)
	}
	parts = waiter.method.visit(parts, waiter.numbers, size, n, true)
	last := len(parts) - 1
	after := func(errands []errand) []part {
		all := visitAll(slices.Clone(parts), errands, size, n+1)
		o := t.newOracle()
		o.start(size)
		o.rehearse(all)
		return all
	}
	through := func(p part) bool { return p.done || p.stage == waiting }
	if all := after(nil); !all[last].begun || through(all[last]) || slices.ContainsFunc(all[:last], func(p part) bool { return !through(p) }) {
		return w, false
	}
	if n > 0 && (fill.undo != nil || fill.lingers) {
		return client.Wait{Help: client.ByLeaving}, true
	}
	help := t.findHelp([2]int{}, mixedHelp, size, func(errands []errand) bool { return through(after(errands)[last]) })
	if help == nil {
		help = []errand{waiter}
	}
	w.Help = slices.Index(t.chosen, help[0].method)
	if help[0].numbers != [2]int{} {
		w.Fixed, w.HelpArgs = true, help[0].numbers
	}
	for _, e := range help[1:] {
		w.More = append(w.More, slices.Index(t.chosen, e.method))
	}
	for op, m := range t.chosen {
		if op != w.Help && !m.rare && len(help) == 1 && through(after([]errand{{method: m}})[last]) {
			w.Instead = append(w.Instead, op)
		}
	}
	return w, true
}
