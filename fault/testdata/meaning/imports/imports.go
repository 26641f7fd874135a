//go:build !nosuchtag

package program

import (
	. "strconv"
	. "sync"
	_ "sync"
	locks "sync"
	a "sync/atomic"
	"time"
)

import ()

type guarded struct {
	Mutex
	*locks.RWMutex
	n a.Int64
}

type mutex = locks.Mutex

//go:noinline
func /* a */ comments /* b */ (x /* c */ int, // d
) /* e */ int {
	return x + // f
		1 /* g */
}

func CaseImports() {
	g := guarded{Mutex: mutex{}, RWMutex: new(RWMutex)}
	var l locks.Locker = &g.Mutex
	l.Lock()
	defer l.Unlock()
	add := g.n.Add
	var p a.Pointer[guarded]
	p.Store(&g)
	time.Sleep(time.Millisecond)
	time := OnceValue(func() string { return Quote("once") })
	say(add(2), p.Load().Mutex.TryLock(), time(), comments(1), `raw
text`)
}
