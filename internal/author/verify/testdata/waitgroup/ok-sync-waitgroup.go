// want: full

//go:build ignore

// The design of sync.WaitGroup: the count and the waiters share one atomic word, and misuse panics.
package waitgroup

import (
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/threads"
)

const one = 1 << 32 // of the count; the waiters are below it

type Group struct {
	word  atomic.Int64
	woken *threads.Semaphore
}

func New() *Group { return &Group{woken: threads.NewSemaphore(0)} }

func (g *Group) Add(delta int) {
	word := g.word.Add(int64(delta) * one)
	count, waiters := word>>32, word&(one-1)
	switch {
	case count < 0:
		panic("the count is negative")
	case waiters > 0 && delta > 0 && count == int64(delta):
		panic("the count leaves 0 during a Wait")
	case count > 0 || waiters == 0:
		return
	case g.word.Load() != word:
		panic("a call overlaps the end of a round")
	}
	g.word.Store(0)
	for range waiters {
		g.woken.V()
	}
}

func (g *Group) Done() { g.Add(-1) }

func (g *Group) Wait() {
	for word := g.word.Load(); word >= one; word = g.word.Load() {
		if g.word.CompareAndSwap(word, word+1) {
			if g.woken.P(); g.word.Load() != 0 {
				panic("the group is used again before a Wait has returned")
			}
			return
		}
	}
}
