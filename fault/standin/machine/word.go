package machine

import (
	"slices"

	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/stress"
)

// Word stands in for machine.Word.
type Word struct {
	value  uint32 `trace:"value"`
	linked links
}

type links []*stress.Thread

// Show shows which threads have a link, whatever their order.
func (l *links) Show(w *fingerprint.Walk) {
	w.Ints(len(*l))
	list := *l
	w.Later(func() { w.Set(len(list), func(i int) { fingerprint.Pointer(w, list[i]) }) })
}

// LoadLinked returns the value, and links the thread to w.
func (w *Word) LoadLinked() uint32 {
	t := model.Step()
	if !slices.Contains(w.linked, t) {
		w.linked = append(w.linked, t)
	}
	v := model.Load(t, &w.value)
	trace.Atomic(t, stress.Loads, &w.value, "LoadLinked()", v, v)
	return v
}

// StoreConditional stores v if the thread's link is whole, and no fault is injected.
func (w *Word) StoreConditional(v uint32) bool {
	const op = "StoreConditional()"
	t := model.Contend()
	switch link := slices.Index(w.linked, t); {
	case link < 0:
		trace.Missed(t, &w.value, op, "= false", false)
	case t.Fault():
		w.linked = slices.Delete(w.linked, link, link+1)
		trace.Missed(t, &w.value, op, "= false, for no reason", true)
	default:
		w.linked = w.linked[:0]
		trace.Atomic(t, stress.Updates, &w.value, op, model.Update(t, &w.value, v), true)
		return true
	}
	model.Miss(t, &w.value)
	return false
}
