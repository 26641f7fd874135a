package machine

import (
	"slices"
	"sync"
)

// Word is a memory word with load-linked and store-conditional, and no other
// operation. Its zero value holds 0. Do not copy a Word after first use.
//
// A successful StoreConditional happens before the LoadLinked that reads it.
type Word struct {
	mu     sync.Mutex
	value  uint32
	linked []uint64 // the goroutines whose link is whole
}

// LoadLinked returns the word's value, and links the calling thread to the word.
func (w *Word) LoadLinked() uint32 {
	me := goroutineID()
	w.mu.Lock()
	defer w.mu.Unlock()
	if !slices.Contains(w.linked, me) {
		w.linked = append(w.linked, me)
	}
	return w.value
}

// StoreConditional stores v if the calling thread is still linked to the word,
// and reports whether it did. A successful store breaks every thread's link,
// even if it leaves the value as it was.
//
// It may also fail for no reason. After a failure, as after a success, the
// caller has no link until its next LoadLinked.
func (w *Word) StoreConditional(v uint32) bool {
	me := goroutineID()
	w.mu.Lock()
	defer w.mu.Unlock()
	if !slices.Contains(w.linked, me) {
		return false
	}
	w.value, w.linked = v, w.linked[:0]
	return true
}
