// Package ticker has a goroutine of its own, which never ends.
package ticker

import "time"

func init() {
	go func() {
		for range time.Tick(time.Second) {
		}
	}()
}

// Wait leaves a goroutine that ends a little later.
func Wait(seconds int) { go time.Sleep(time.Duration(seconds) * time.Second) }
