package stress

import "slices"

const (
	// manyEvents are recorded before the record is first thinned.
	manyEvents = 100_000
	// alike calls of one shape keep their steps, at each end of the record.
	alike = 100
)

// thin bounds the record of a long schedule. Of many calls that all went the same way, those in
// the middle keep only their start and return. The same holds for the turns of one long call.
func (trace *recorder) thin() {
	shapes, returned := make([]uint64, trace.calls+1), make([]bool, trace.calls+1)
	for i := range trace.events {
		e := &trace.events[i]
		shapes[e.Call] = mixShape(shapes[e.Call], e)
		returned[e.Call] = returned[e.Call] || e.Action == Returns
	}
	type step struct {
		shape  uint64
		site   int32
		action Action
		holds  bool
	}
	kindOf := func(e *Event) step {
		if returned[e.Call] {
			return step{shapes[e.Call], e.Site, e.Action, e.Holds}
		}
		return step{uint64(e.Call), e.Site, e.Action, e.Holds}
	}
	counts := map[step]*[2]int{} // in all, and so far
	droppable := func(e *Event) bool { return e.Action != Calls && e.Action != Returns }
	for i := range trace.events {
		if e := &trace.events[i]; droppable(e) {
			n := counts[kindOf(e)]
			if n == nil {
				n = new([2]int)
				counts[kindOf(e)] = n
			}
			n[0]++
		}
	}
	trace.events = slices.DeleteFunc(trace.events, func(e Event) bool {
		if !droppable(&e) {
			return false
		}
		n := counts[kindOf(&e)]
		n[1]++
		return n[1] > alike && n[1] <= n[0]-alike
	})
	trace.thinAt = max(len(trace.events)+manyEvents, 3*len(trace.events)/2)
}

// mixShape adds an event to the shape of a call: the way that it went, whatever the values.
func mixShape(shape uint64, e *Event) uint64 {
	if e.Action == Preempted || e.Action == Blocks {
		return shape
	}
	word := uint64(e.Site)<<16 | uint64(e.Action)<<1
	if e.Holds {
		word++
	}
	return (shape ^ word) * 0x9e3779b97f4a7c15
}
