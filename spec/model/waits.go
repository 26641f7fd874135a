package model

import (
	"slices"

	"github.com/synclab-kit/synclab/spec/internal/client"
)

// findWaits rehearses the model, to learn how each method comes to wait and what lets it go on.
func (t *table) findWaits() {
	size := max(3, t.Least)
	for op, m := range t.chosen {
		if help, waits := t.waitsAfter(size, nil, 0, m); waits {
			t.Waits = append(t.Waits, client.Wait{Op: op, Fill: op, Help: help})
			continue
		}
		for fill, f := range t.chosen {
			for _, n := range []int{1, size} {
				if help, waits := t.waitsAfter(size, f, n, m); waits {
					if n == size {
						n = client.BySize
					}
					t.Waits = append(t.Waits, client.Wait{Op: op, Fill: fill, Fills: n, Help: help})
					break
				}
			}
		}
	}
	for _, w := range t.Waits {
		t.chosen[w.Op].mayWait = true
	}
}

// waitsAfter reports whether m waits after n calls of fill, for something that one more call can give.
func (t *table) waitsAfter(size int, fill *method, n int, m *method) (help int, waits bool) {
	if fill != nil && fill.within != nil {
		return 0, false
	}
	var parts []part
	for seat := range n {
		parts = fill.visit(parts, [2]int{}, size, seat, true)
	}
	parts = m.visit(parts, [2]int{}, size, n, true)
	waiter := len(parts) - 1
	after := func(more []part) []part {
		all := slices.Concat(parts, more)
		o := t.newOracle()
		o.start(size)
		o.rehearse(all)
		return all
	}
	if all := after(nil); !all[waiter].begun || all[waiter].done || slices.ContainsFunc(all[:waiter], func(p part) bool { return !p.done }) {
		return 0, false
	}
	if n > 0 && fill.undo != nil {
		return client.ByLeaving, true
	}
	for op, h := range t.chosen {
		if after(h.visit(nil, [2]int{}, size, n+1, false))[waiter].done {
			return op, true
		}
	}
	// It takes several calls, as at a barrier, so the best guess is another of the same.
	return slices.Index(t.chosen, m), true
}
