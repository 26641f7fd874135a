// want: invariant
// loses: distinct
//go:build ignore

package counter

import "sync/atomic"

type Counter struct{ next atomic.Int64 }

func New(start int) *Counter {
	c := &Counter{}
	c.next.Store(int64(start))
	return c
}

func (c *Counter) Next() int {
	n := c.next.Load()
	c.next.Store(n + 1)
	return int(n)
}
