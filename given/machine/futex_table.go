package machine

import (
	"sync"
	"sync/atomic"
)

// futexTable is the futex of systems that have none. It is built everywhere, so
// that it is tested everywhere.
type futexTable struct {
	mu       sync.Mutex
	sleepers map[*atomic.Uint32][]chan struct{}
}

func (f *futexTable) wait(w *atomic.Uint32, v uint32) {
	if wake := f.join(w, v); wake != nil {
		<-wake
	}
}

// join compares and queues under the lock that wake takes, which makes the two
// one step.
func (f *futexTable) join(w *atomic.Uint32, v uint32) chan struct{} {
	f.mu.Lock()
	defer f.mu.Unlock()
	if w.Load() != v {
		return nil
	}
	if f.sleepers == nil {
		f.sleepers = make(map[*atomic.Uint32][]chan struct{})
	}
	wake := make(chan struct{})
	f.sleepers[w] = append(f.sleepers[w], wake)
	return wake
}

func (f *futexTable) wake(w *atomic.Uint32, n int) int {
	f.mu.Lock()
	defer f.mu.Unlock()
	all := f.sleepers[w]
	n = min(n, len(all))
	for _, wake := range all[:n] {
		close(wake)
	}
	if n == len(all) {
		delete(f.sleepers, w)
	} else {
		f.sleepers[w] = all[n:]
	}
	return n
}
