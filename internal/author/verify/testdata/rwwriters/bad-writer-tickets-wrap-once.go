// want: invariant

// Fault: readers defer while served < issued, on 16-bit writer tickets. The test is wrong only while
// issued has wrapped and served has not. Exclusion has its own flag and is safe.
// Schedule: W does Lock and Unlock 65,535 times. R1 takes a read lock. W calls Lock (issued = 0,
// served = 65535) and blocks. R2 calls RLock and gets in ahead of the blocked writer.
package rwwriters

import "sync"

type RWLock struct {
	mu                sync.Mutex
	canRead, canWrite *sync.Cond
	readers           int
	writing           bool
	issued, served    uint16
}

func New() *RWLock {
	l := &RWLock{}
	l.canRead = sync.NewCond(&l.mu)
	l.canWrite = sync.NewCond(&l.mu)
	return l
}

func (l *RWLock) RLock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	for l.writing || l.served < l.issued {
		l.canRead.Wait()
	}
	l.readers++
}

func (l *RWLock) RUnlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.readers--
	if l.readers == 0 {
		l.canWrite.Broadcast()
	}
}

func (l *RWLock) Lock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	mine := l.issued
	l.issued++
	for l.served != mine || l.readers > 0 {
		l.canWrite.Wait()
	}
	l.writing = true
}

func (l *RWLock) Unlock() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.writing = false
	l.served++
	if l.served == l.issued {
		l.canRead.Broadcast()
	} else {
		l.canWrite.Broadcast()
	}
}
