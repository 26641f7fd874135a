// want: full

// It naps inside and outside the lock, prints, and keeps shared statistics.
package buffer

import (
	"fmt"
	"math/rand"
	"sync"
	"time"
)

var (
	statsMu sync.Mutex
	stats   = map[string]int{}
)

func note(what string) {
	statsMu.Lock()
	defer statsMu.Unlock()
	stats[what]++
	fmt.Printf("%s %v\n", what, stats)
}

type Buffer struct {
	once  sync.Once
	cond  *sync.Cond
	items []int
	n     int
}

func New(n int) *Buffer { return &Buffer{n: n} }

func (b *Buffer) enter(what string) {
	b.once.Do(func() { b.cond = sync.NewCond(new(sync.RWMutex)) })
	time.Sleep(time.Duration(rand.Intn(100)) * time.Millisecond)
	note(what)
	b.cond.L.Lock()
	time.Sleep(time.Second)
}

func (b *Buffer) Put(v int) {
	for b.enter("put"); len(b.items) == b.n; {
		b.cond.Wait()
	}
	b.items = append(b.items, v)
	b.cond.L.Unlock()
	b.cond.Broadcast()
}

func (b *Buffer) Get() int {
	for b.enter("get"); len(b.items) == 0; {
		b.cond.Wait()
	}
	defer b.cond.Broadcast()
	defer b.cond.L.Unlock()
	v := b.items[0]
	b.items = append([]int(nil), b.items[1:]...)
	return v
}
