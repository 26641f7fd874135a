package stress

// Reach notes that t has come to one of the Program's Blocks.
func (t *Thread) Reach(block int) {
	if r := t.run; block < len(r.reached) && r.reached[block] != r.serial && !r.over {
		r.reached[block] = r.serial
		r.blocks = append(r.blocks, block)
	}
}

// Reached lists the blocks that this schedule has come to, in the order in which it first did.
func (t *Thread) Reached() []int { return t.run.blocks }

// everReached lists the blocks that any schedule has come to.
func (r *run) everReached() (blocks []int) {
	for block, serial := range r.reached {
		if serial != 0 {
			blocks = append(blocks, block)
		}
	}
	return blocks
}
