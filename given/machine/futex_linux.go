package machine

import (
	"math"
	"sync/atomic"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Operations of futex(2), for words that only this process uses.
const (
	waitPrivate = 128
	wakePrivate = 129
)

func futexWait(w *atomic.Uint32, v uint32) {
	_ = w.Load() // a nil word panics, as it does elsewhere
	_, _, errno := unix.Syscall6(unix.SYS_FUTEX, uintptr(unsafe.Pointer(w)), waitPrivate, uintptr(v), 0, 0, 0)
	if errno != 0 && errno != unix.EAGAIN && errno != unix.EINTR {
		panic("machine.FutexWait: " + errno.Error())
	}
}

func futexWake(w *atomic.Uint32, n int) int {
	woken, _, errno := unix.Syscall6(unix.SYS_FUTEX, uintptr(unsafe.Pointer(w)), wakePrivate, uintptr(min(n, math.MaxInt32)), 0, 0, 0)
	if errno != 0 {
		panic("machine.FutexWake: " + errno.Error())
	}
	return int(woken)
}
