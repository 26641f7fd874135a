package scene

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/synclab-kit/synclab/stress"
)

// settlePause is how long blocked calls are watched before Settle returns.
const settlePause = 200 * time.Microsecond

// slowMoves is how far into a run a call may be slow to return.
const slowMoves = 64

// nativeStage runs a scene on real goroutines. A thread holds the baton while it
// runs scene code, and drops it for calls into the code under test.
type nativeStage struct {
	stage    *stage
	baton    sync.Mutex
	change   sync.Cond
	moves    int
	random   *rand.Rand
	findings []stress.Finding
	awaiting string // the promise that main waits on
	over     chan struct{}
	stopped  bool
}

// Native runs a scene once on real goroutines, with code that is not rewritten. If
// no call begins or ends for the given time, it gives up with a stress.Deadlock,
// which proves nothing, and leaves the stuck goroutines behind.
func Native(body func(t *Thread), seed uint64, patience time.Duration) []stress.Finding {
	s := new(stage)
	n := &nativeStage{stage: s, random: rand.New(rand.NewPCG(seed, 0)), over: make(chan struct{}), awaiting: Progress}
	n.change.L = &n.baton
	s.native, s.main = n, &Thread{stage: s, name: "main"}
	n.start(s.main, func(*Thread) {
		s.play(body)
		n.end()
	})

	watch := time.NewTicker(patience)
	defer watch.Stop()
	for moves := -1; ; {
		select {
		case <-n.over:
		case <-watch.C:
		}
		n.baton.Lock()
		if n.moves == moves {
			n.report(stress.Finding{Promise: n.awaiting, Kind: stress.Deadlock, Message: fmt.Sprintf("timed out: no call returned for %v", patience)})
			n.end()
		}
		moves = n.moves
		stopped := n.stopped
		n.baton.Unlock()
		if stopped {
			return n.findings
		}
	}
}

func (n *nativeStage) start(t *Thread, f func(*Thread)) {
	go func() {
		defer func() {
			v := recover()
			_, stop := v.(stopped)
			if t.call != "" && !stop {
				n.baton.Lock() // it left from inside the code under test
			}
			if v != nil && !stop {
				n.report(stress.Finding{Promise: stress.Panics, Kind: stress.Panic, Message: fmt.Sprintf("%s panics: %v", t.name, v)})
				n.end()
			}
			t.done = true
			n.changed()
			n.baton.Unlock()
		}()
		n.enter()
		f(t)
	}()
}

// stopped is the panic that ends a thread, which holds the baton, once the run is over.
type stopped struct{}

func (n *nativeStage) enter() {
	n.baton.Lock()
	if n.stopped {
		panic(stopped{})
	}
	n.changed()
}

func (n *nativeStage) leave() {
	n.changed()
	n.baton.Unlock()
}

// The baton orders any two calls that do not overlap, which hides their races from
// Go's detector. So half of the calls are slow to return, and overlap the next. Only
// early ones are: beside a spinner, each yield can cost a whole time slice.
func (n *nativeStage) beginCall(t *Thread) {
	t.slow = n.moves < slowMoves && n.random.IntN(2) == 0
	n.leave()
}

func (n *nativeStage) endCall(t *Thread) {
	if t.slow {
		runtime.Gosched()
	}
	n.enter()
}

func (n *nativeStage) changed() {
	n.moves++
	n.change.Broadcast()
}

func (n *nativeStage) yield() {
	n.leave()
	runtime.Gosched()
	n.enter()
}

func (n *nativeStage) sleepUntil(ok func() bool) {
	for !ok() {
		if n.change.Wait(); n.stopped {
			panic(stopped{})
		}
	}
}

func (n *nativeStage) await(promise string, ok func() bool) {
	n.awaiting = promise
	n.sleepUntil(ok)
	n.awaiting = Progress
}

func (n *nativeStage) settle() {
	for moves := -1; moves != n.moves; {
		n.sleepUntil(func() bool {
			return !slices.ContainsFunc(n.stage.threads, func(t *Thread) bool { return !t.done && !t.gated && t.call == "" })
		})
		moves = n.moves + 2 // its own leaving and entering
		n.leave()
		time.Sleep(settlePause)
		n.enter()
	}
}

func (n *nativeStage) report(f stress.Finding) {
	if !n.stopped {
		n.findings = append(n.findings, f)
	}
}

func (n *nativeStage) end() {
	if !n.stopped {
		n.stopped = true
		close(n.over)
		n.changed()
	}
}

func (n *nativeStage) stop() {
	n.end()
	panic(stopped{})
}
