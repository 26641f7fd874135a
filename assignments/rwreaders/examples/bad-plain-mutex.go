// want: deadlock
// loses: readers-share readers-first

//go:build ignore

// Readers take the lock as writers do.
package rwreaders

import "github.com/synclab-kit/synclab/given/threads"

type RWLock struct{ room *threads.Semaphore }

func New() *RWLock { return &RWLock{room: threads.NewSemaphore(1)} }

func (l *RWLock) RLock()   { l.room.P() }
func (l *RWLock) RUnlock() { l.room.V() }
func (l *RWLock) Lock()    { l.room.P() }
func (l *RWLock) Unlock()  { l.room.V() }
