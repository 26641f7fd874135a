//go:build !linux

package machine

import "sync/atomic"

var futexes futexTable

func futexWait(w *atomic.Uint32, v uint32)  { futexes.wait(w, v) }
func futexWake(w *atomic.Uint32, n int) int { return futexes.wake(w, n) }
