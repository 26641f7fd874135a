package stress

// Visit is a thread's coming to one of the Program's Blocks.
type Visit struct {
	Block int
	// Steps is how many it had taken in its call.
	Steps int
}

// Reach notes that t has come to a block.
func (t *Thread) Reach(block int) {
	if t.run.trace != nil && block < len(t.run.reached) {
		t.log(Event{Action: Enters, Site: int32(block)}, nil)
	}
	if r := t.run; block < len(r.reached) && r.reached[block] != r.serial && !r.over {
		r.reached[block] = r.serial
		r.visits = append(r.visits, Visit{block, t.callSteps})
	}
}

// Visits lists the first visit to each block in this schedule, in order.
func (t *Thread) Visits() []Visit { return t.run.visits }

// everReached lists the blocks that any schedule has come to.
func (r *run) everReached() (blocks []int) {
	for block, serial := range r.reached {
		if serial != 0 {
			blocks = append(blocks, block)
		}
	}
	return blocks
}
