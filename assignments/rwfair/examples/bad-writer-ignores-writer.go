// want: invariant
// loses: exclusion

//go:build ignore

// A writer waits only for readers.
package rwfair

import "github.com/synclab-kit/synclab/given/threads"

const (
	okToRead = iota
	okToWrite
)

type RWLock struct {
	m                                       *threads.Monitor
	readers, waitingReaders, waitingWriters int
	writing                                 bool
}

func New() *RWLock { return &RWLock{m: threads.NewMonitor(2)} }

func (l *RWLock) RLock() {
	l.m.Enter()
	if l.writing || l.waitingWriters > 0 {
		l.waitingReaders++
		l.m.Wait(okToRead)
		l.waitingReaders--
	}
	l.readers++
	l.m.Signal(okToRead)
	l.m.Exit()
}

func (l *RWLock) RUnlock() {
	l.m.Enter()
	l.readers--
	if l.readers == 0 {
		l.m.Signal(okToWrite)
	}
	l.m.Exit()
}

func (l *RWLock) Lock() {
	l.m.Enter()
	if l.readers > 0 {
		l.waitingWriters++
		l.m.Wait(okToWrite)
		l.waitingWriters--
	}
	l.writing = true
	l.m.Exit()
}

func (l *RWLock) Unlock() {
	l.m.Enter()
	l.writing = false
	if l.waitingReaders > 0 {
		l.m.Signal(okToRead)
	} else {
		l.m.Signal(okToWrite)
	}
	l.m.Exit()
}
