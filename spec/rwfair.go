package spec

import (
	"fmt"
	"slices"
	"time"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
	"github.com/synclab-kit/synclab/stress"
)

var (
	rwWritersGetIn = suite.Promise{ID: "no-starved-writer", Name: "lets a blocked writer in, however many others keep coming"}
	rwReadersGetIn = suite.Promise{ID: "no-starved-reader", Name: "lets a blocked reader in, however many writers keep coming"}
)

const (
	// rwEndless is how many threads must get in ahead of a blocked one before it has
	// starved. A lock may let any smaller number pass.
	rwEndless = 2500
	// rwTick is how many get in for each hour that passes, since a lock may go by the clock.
	rwTick = 1000
)

// RWFair is the suite for a readers-writers lock that starves nobody.
func RWFair(factory func() ReadWriteLock) {
	s := rwScenes{factory: factory}
	scenes := append(s.spuriousScenes(),
		suite.Scene{Name: "two readers wait, then a writer", For: rwSharing.ID, Play: s.sideBySide, Exact: true, Schedules: 1000})
	for _, stream := range []rwStream{
		{first: 'R', blocked: "W", role: 'R', width: 2},
		{first: 'W', blocked: "R", role: 'W', width: 2},
		{first: 'W', blocked: "W", role: 'W', width: 1},
		{first: 'W', blocked: "R", role: 'W', width: 1},
		{first: 'W', blocked: "W", role: 'W', width: 3},
		{first: 'W', blocked: "W", role: 'R', width: 3},
		{first: 'R', blocked: "WW", role: 'R', width: 3},
		{first: 'W', blocked: "RR", role: 'W', width: 3},
		{first: 'W', blocked: "RR", role: 'W', width: 1},
		{first: 'R', blocked: "WR", role: 'W', width: 3},
	} {
		scenes = append(scenes, suite.Scene{
			Name: fmt.Sprintf("%c holds, %s blocked, %d of %c keep coming", stream.first, stream.blocked, stream.width, stream.role),
			For:  rwStarved(rwRole(stream.blocked[len(stream.blocked)-1])), Play: s.starve(stream), Exact: true, Schedules: 4,
		})
	}
	s.declare("readers-writers lock, fair", []suite.Promise{rwWritersGetIn, rwReadersGetIn, spurious}, scenes)
}

func rwStarved(role rwRole) string {
	if role == 'R' {
		return rwReadersGetIn.ID
	}
	return rwWritersGetIn.ID
}

// sideBySide requires two readers with no writer between them to get in together,
// whether that is before or after the writer behind them.
func (s rwScenes) sideBySide(t *scene.Thread) {
	l := s.open(t, 0)
	l.follow(t, "WRRW")
	inLine := l.readersInLine()
	for l.writer != nil {
		l.follow(t, "-")
	}
	if inLine {
		l.expectReadersIn(t, rwSharing.ID, "the reader that waited beside it is reading")
	}
	l.drain(t)
}

// readersInLine reports whether the waiting readers are side by side. Threads that wait
// for a sync.Mutex are in no order, and so are not.
func (l *watchedRW) readersInLine() bool {
	return !slices.ContainsFunc(l.readersAsking, func(u *scene.Thread) bool { return !u.Scheduler().Parked() })
}

// rwStream is an endless stream of threads, and those that it must not keep out.
type rwStream struct {
	first   rwRole // holds the lock at the start
	blocked string // the roles of those that then block
	role    rwRole
	width   int // threads in the stream
}

// starve lets the oldest holder leave and at once ask again, over and over. Everyone
// comes to rest in between, so a blocked thread gets every chance to run.
func (s rwScenes) starve(stream rwStream) play {
	return func(t *scene.Thread) {
		l := s.open(t, 0)
		var blocked []*scene.Thread
		passed, over := 0, false
		keepComing := func(t *scene.Thread) {
			for !over {
				l.visit(stream.role)(t)
				passed++
			}
		}
		others := stream.width
		if stream.first == stream.role {
			t.Go(keepComing)
			others--
		} else {
			t.Go(l.visit(stream.first))
		}
		l.settle(t)
		// Readers that have been passed over for long must share too. Before that, a
		// writer of the stream may come between them as they wake.
		var together *scene.Gate
		// The scheduler takes threads in turn, so where the last to block is started
		// first, it is also the first to run when all wake.
		starts := make([]scene.Gate, len(stream.blocked))
		blocked = make([]*scene.Thread, len(starts))
		for n := range starts {
			i := n
			if stream.width == 1 {
				i = len(starts) - 1 - n
			}
			blocked[i] = t.Go(func(t *scene.Thread) {
				starts[i].Wait(t)
				l.acquire(t, rwRole(stream.blocked[i]))
				if blocked = rwWithout(blocked, t); together != nil && len(blocked) > 0 && passed >= rwTick {
					together.Wait(t)
				}
				l.release(t)
			})
		}
		for i := range starts {
			starts[i].Open(t)
			l.settle(t)
		}
		if stream.blocked == "RR" && l.readersInLine() {
			together = new(scene.Gate)
		}
		for range others {
			t.Go(keepComing)
			l.settle(t)
		}

		for turn := 1; len(blocked) > 0 && len(l.holders) > 0; turn++ {
			if passed >= rwEndless {
				l.reportStarved(t, blocked[0], stream.role)
				break
			}
			if turn%rwTick == 0 {
				t.Scheduler().Sleep(time.Hour)
			}
			l.dismiss(t, 0)
			l.settle(t)
		}
		if together != nil {
			if len(blocked) == 1 && len(l.readers) == 1 {
				l.expectReadersIn(t, rwSharing.ID, "the reader that waited beside it is reading")
			}
			together.Open(t)
			l.settle(t)
		}
		for over = true; len(l.holders) > 0; l.settle(t) {
			l.dismiss(t, 0)
		}
	}
}

func (l *watchedRW) reportStarved(t, victim *scene.Thread, by rwRole) {
	role, others := 'W', "writers"
	if slices.Contains(l.readersAsking, victim) {
		role = 'R'
	}
	if by == 'R' {
		others = "readers"
	}
	u := victim.Scheduler()
	t.Scheduler().Report(stress.Finding{
		Promise: rwStarved(role), Kind: stress.Starvation, Site: u.Place(),
		Message: fmt.Sprintf("%s, and %s keep getting in ahead of it: %d times so far", u.Waiting(), others, rwEndless),
	})
}
