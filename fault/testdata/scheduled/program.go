// Package scheduled has programs that show what the scheduler gains from rewriting.
package scheduled

import (
	"strconv"
	"sync"
)

// The test finds lines by their comments.

var started = func() bool { println("initialised"); return true }()

type counter struct {
	sync.Mutex
	n int
}

func ShowLostUpdate() string {
	var c counter
	var wg sync.WaitGroup
	wg.Go(func() { c.n++ })
	wg.Go(func() { c.n += 2 })
	wg.Wait()
	return strconv.Itoa(c.n)
}

func ShowMapOrder() (order string) {
	for k := range map[string]bool{"a": true, "b": true, "c": true} {
		order += k
	}
	return order
}

// Of 24 orders the search tries 8, which must not depend on where the keys lie.
func ShowPointerKeys() (order string) {
	var keys [4]*counter
	for _, i := range []int{2, 0, 3, 1} {
		keys[i] = &counter{n: i}
	}
	m := map[any]bool{keys[0]: true}
	m[keys[1]], m[keys[2]] = true, true
	m[keys[3]] = true
	for k := range m {
		order += strconv.Itoa(k.(*counter).n)
	}
	return order
}

func ShowPanic() string {
	var c *counter
	m := map[int]int{
		1: 1,
	}
	select {
	default:
		m[1] = c.n // panics
	}
	return ""
}

func ShowDeadlock() string {
	var c counter
	lock := c.Lock
	defer lock() // sleeps
	defer c.Lock()
	return ""
}

func ShowEndlessLoop() string {
	for { // loops
	}
}

func ShowEndlessGoto() string {
again:
	goto again // jumps
}

func ShowRecursion() string { return ShowRecursion() }

// Ending a schedule must end this goroutine too, however it defends itself.
func ShowRecoverLoop() string {
	asleep := make(chan bool)
	go func() {
		for {
			func() {
				defer func() {
					if recover() != nil {
						panic("saw the scheduler")
					}
				}()
				asleep <- true
			}()
		}
	}()
	<-asleep
	return "ended"
}
