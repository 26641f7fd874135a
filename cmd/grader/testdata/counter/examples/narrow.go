// want: invariant
// loses: long
//go:build ignore

package counter

import "sync"

type Counter struct {
	mu   sync.Mutex
	next uint8
}

func New(start int) *Counter { return &Counter{next: uint8(start)} }

func (c *Counter) Next() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.next++
	return int(c.next - 1)
}
