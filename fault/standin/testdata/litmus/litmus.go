// Package litmus holds small programs in ordinary Go, each with every outcome
// that Go allows it on a "want:" line. An outcome is what the function returns,
// or one of data-race, deadlock and panic.
package litmus

import (
	"fmt"
	"sync"
)

// together runs each function on a goroutine of its own, and waits for them all.
func together(fs ...func()) {
	var wg sync.WaitGroup
	for _, f := range fs {
		wg.Go(f)
	}
	wg.Wait()
}

// caught returns what f panics with.
func caught(f func()) (text string) {
	defer func() { text = fmt.Sprint(recover()) }()
	f()
	return ""
}

func show(values ...any) string {
	line := fmt.Sprintln(values...)
	return line[:len(line)-1]
}
