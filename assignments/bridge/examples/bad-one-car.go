// want: deadlock
// loses: sharing

//go:build ignore

// The bridge is a plain lock.
package bridge

import "github.com/synclab-kit/synclab/given/threads"

type Bridge struct{ lane *threads.Semaphore }

func New(int) *Bridge { return &Bridge{threads.NewSemaphore(1)} }

func (b *Bridge) Enter(int) { b.lane.P() }

func (b *Bridge) Leave(int) { b.lane.V() }
