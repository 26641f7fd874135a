package spec

import (
	"math"

	"github.com/synclab-kit/synclab/spec/scene"
)

// meetingScenes are the situations that every rendezvous must handle.
type meetingScenes struct{ factory func() Meeting }

func (s meetingScenes) open(t *scene.Thread, n int) *watchedMeeting {
	m := &watchedMeeting{impl: scene.New(t, s.factory), n: n, base: 100 * max(n-1, 0)}
	t.Because(m.state)
	return m
}

func (s meetingScenes) basics(t *scene.Thread) {
	m := s.open(t, 0)
	t.Go(m.receive)
	t.Settle()
	t.Go(m.send)
}

// anyValue catches a value that is taken to mean "none", or is told apart by equality.
func (s meetingScenes) anyValue(t *scene.Thread) {
	values := []int{0, -1, 7, 7, math.MinInt, math.MaxInt}
	m := s.open(t, 0).impl
	t.Go(func(t *scene.Thread) {
		for _, v := range values {
			t.Call("Send", func() { m.Send(v) }, v)
		}
	})
	t.Go(func(t *scene.Thread) {
		for _, want := range values {
			if got := scene.Result(t, "Receive", m.Receive); got != want {
				t.Failf(onceEach.ID, "%s's Receive returns %d, though %d was sent", t.Name(), got, want)
			}
		}
	})
}

// mix starts a thread for each script.
func (s meetingScenes) mix(times int, scripts ...string) play {
	return func(t *scene.Thread) {
		m := s.open(t, 0)
		for _, script := range scripts {
			t.Go(m.do(script, times))
		}
	}
}

// waiting lets threads block in one call, and then meets them a batch at a time, twice over.
func (s meetingScenes) waiting(call string, threads, batch int) play {
	other := "R"
	if call == other {
		other = "S"
	}
	return func(t *scene.Thread) {
		m := s.open(t, 0)
		for round := range 2 {
			for range threads {
				t.Go(m.do(call, 1))
			}
			for met := batch; met <= threads; met += batch {
				t.Settle()
				m.do(other, batch)(t)
				m.expectPairs(t, scene.Progress, round*threads+met)
			}
		}
	}
}

// alwaysFirst makes every one of many calls wait, so that none can get by on luck when
// a counter wraps round.
func (s meetingScenes) alwaysFirst(t *scene.Thread) {
	m := s.open(t, 0)
	for _, calls := range [][2]string{{"S", "R"}, {"R", "S"}} {
		t.Go(m.do(calls[0], long/2))
		for range long / 2 {
			t.Settle()
			m.do(calls[1], 1)(t)
		}
		t.Wait()
	}
}

// outnumber checks that it is the sender whose value was taken who goes on.
func (s meetingScenes) outnumber(t *scene.Thread) {
	m := s.open(t, 0)
	for _, script := range []string{"S", "S", "S", "R"} {
		t.Go(m.do(script, 1))
	}
	m.expectPairs(t, scene.Progress, 1)
	m.do("R", 2)(t)
}

func (s meetingScenes) two(t *scene.Thread) {
	first := s.open(t, 1)
	t.Go(first.send)
	t.Settle()
	second := s.open(t, 2)
	call := t.Pick(2)
	t.Go(second.do([]string{"R", "S"}[call], 1))
	t.Settle()
	t.Go(second.do([]string{"S", "R"}[call], 1))
	second.expectPairs(t, scene.Own, 1)
	t.Because(func() string { return max(first.state(), second.state()) })
	t.Go(first.receive)
	t.Go(second.send)
	t.Go(second.receive)
}
