// want: full
//go:build ignore

package counter

import "sync"

type Counter struct {
	mu   sync.Mutex
	next int
}

func New(start int) *Counter { return &Counter{next: start} }

func (c *Counter) Next() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.next++
	return c.next - 1
}
