// Package dep is another module.
package dep

import (
	"runtime/debug"
	"sync"
	"time"
)

// Twice runs f on two goroutines.
func Twice(f func()) {
	var wg sync.WaitGroup
	wg.Go(f)
	wg.Go(f)
	wg.Wait()
}

// Guard is a lock.
type Guard struct{ mu sync.Mutex }

func (g *Guard) With(f func()) {
	g.mu.Lock()
	defer g.mu.Unlock()
	f()
}

func Block() { <-make(chan int) }

// Safely shows a stack if f panics.
func Safely(f func()) (stack string) {
	defer func() {
		if recover() != nil {
			stack = string(debug.Stack())
		}
	}()
	f()
	return ""
}

type counter struct{ N int }

func NewCounter() *counter { return new(counter) }

var Total int

func init() {
	go func() {
		for range time.Tick(time.Minute) {
		}
	}()
}
