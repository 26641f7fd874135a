package model

// coverage knows which promises have been put to the test. Code that breaks off every run
// in which threads meet has not kept them.
type coverage struct {
	promises []string
	// Each has a bit for each promise: that a clause has named it; that one has in this run; and
	// that one has in a contended run that got to its end.
	named, now, checked uint64
	// hears, in a review, is told every promise that a clause names.
	hears func(promise string)
}

func (c *coverage) bit(promise string) uint64 {
	for i, p := range c.promises {
		if p == promise {
			return 1 << i
		}
	}
	return 0
}

func (c *coverage) hear(promise string) {
	if c != nil && c.hears != nil {
		c.hears(promise)
	}
}

func (c *coverage) note(promise string) {
	if c.hear(promise); c != nil {
		bit := c.bit(promise)
		c.named, c.now = c.named|bit, c.now|bit
	}
}

func (c *coverage) unchecked(promise string) bool { return c.named&^c.checked&c.bit(promise) != 0 }
