// want: full

//go:build ignore

// The mutex is passed like a baton, and a free lock goes to the newest writer.
package rwreaders

import "github.com/synclab-kit/synclab/given/threads"

type RWLock struct {
	mutex            *threads.Semaphore
	readGate         threads.Semaphore
	writeGates       []*threads.Semaphore
	readers, delayed int
	writing          bool
}

func New() *RWLock { return &RWLock{mutex: threads.NewSemaphore(1)} }

func (l *RWLock) pass() {
	last := len(l.writeGates) - 1
	switch {
	case !l.writing && l.readers == 0 && last >= 0:
		gate := l.writeGates[last]
		l.writeGates = l.writeGates[:last]
		gate.V()
	case !l.writing && l.delayed > 0:
		l.delayed--
		l.readGate.V()
	default:
		l.mutex.V()
	}
}

func (l *RWLock) RLock() {
	l.mutex.P()
	if l.writing {
		l.delayed++
		l.mutex.V()
		l.readGate.P()
	}
	l.readers++
	l.pass()
}

func (l *RWLock) RUnlock() {
	l.mutex.P()
	l.readers--
	l.pass()
}

func (l *RWLock) Lock() {
	l.mutex.P()
	if l.writing || l.readers > 0 {
		gate := threads.NewSemaphore(0)
		l.writeGates = append(l.writeGates, gate)
		l.mutex.V()
		gate.P()
	}
	l.writing = true
	l.pass()
}

func (l *RWLock) Unlock() {
	l.mutex.P()
	l.writing = false
	l.pass()
}
