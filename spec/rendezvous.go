package spec

import (
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// Meeting passes values from hand to hand, and stores none.
type Meeting interface {
	// Send returns once one Receive has taken its value.
	Send(value int)
	// Receive waits for a Send, and returns its value. It sees what was written
	// before that Send.
	Receive() int
}

var (
	meetingBasics = suite.Promise{ID: suite.Basics, Name: "passes a value from a sender to a receiver"}
	sendWaits     = suite.Promise{ID: "send-waits", Name: "makes Send wait until its value has been taken"}
	onceEach      = suite.Promise{ID: "once-each", Name: "gives each value to exactly one Receive"}
)

// Rendezvous is the suite for an unbuffered channel.
func Rendezvous(factory func() Meeting) {
	s := meetingScenes{factory}
	suite.Declare(suite.Suite{
		Name:     "rendezvous",
		Promises: append([]suite.Promise{meetingBasics, sendWaits, onceEach, wakesCalls, suite.Sleeps, spurious}, common()...),
		Scenes: []suite.Scene{
			{Name: "a receiver, then a sender", For: suite.Basics, Play: s.basics},
			{Name: "any int is a value", For: onceEach.ID, Play: s.anyValue, Schedules: 300},
			{Name: "Send comes first", For: sendWaits.ID, Play: s.waiting("S", 1, 1), Schedules: 500},
			{Name: "Receive comes first", For: scene.Sleeps, Play: s.waiting("R", 1, 1), Schedules: 500},
			{Name: "one pair meets twice", For: scene.Progress, Play: s.mix(1, "SS", "RR"), Schedules: 4000},
			{Name: "they swap roles", For: onceEach.ID, Play: s.mix(1, "SRS", "RSR"), Schedules: 4000},
			{Name: "two senders", For: sendWaits.ID, Play: s.mix(1, "S", "S", "RR"), Schedules: 6000},
			{Name: "two receivers", For: onceEach.ID, Play: s.mix(1, "SS", "R", "R"), Schedules: 6000},
			{Name: "two senders wait", For: sendWaits.ID, Play: s.waiting("S", 2, 1), Schedules: 3000},
			{Name: "two receivers wait", For: scene.Progress, Play: s.waiting("R", 2, 2), Schedules: 2000},
			{Name: "three senders, one Receive", For: sendWaits.ID, Play: s.outnumber, Schedules: 6000},
			{Name: "two of each", For: scene.Progress, Play: s.mix(1, "S", "S", "R", "R"), Schedules: 10_000},
			{Name: "two of each, twice", For: onceEach.ID, Play: s.mix(2, "S", "S", "R", "R"), Schedules: 6000},
			{Name: "a sender wakes for no reason", For: spurious.ID, Play: s.waiting("S", 2, 1), Faults: 2, Schedules: 1000},
			{Name: "a receiver wakes for no reason", For: spurious.ID, Play: s.waiting("R", 1, 1), Faults: 2, Schedules: 500},
			{Name: "several wake for no reason", For: spurious.ID, Play: s.mix(1, "SS", "S", "RR", "R"), Faults: 2, Schedules: 3000},
			{Name: "two instances", For: twoInstances.ID, Play: s.two, Variation: true, Schedules: 1500},
			{Name: "one side always comes first", For: longAndWide.ID, Play: s.alwaysFirst, Variation: true, Exact: true, Schedules: 2},
			{Name: "forty senders wait", For: longAndWide.ID, Play: s.waiting("S", wide+2, 7), Variation: true, Schedules: longSchedules / 2},
			{Name: "forty receivers wait", For: longAndWide.ID, Play: s.waiting("R", wide+2, 7), Variation: true, Schedules: longSchedules / 2},
			{Name: "a long stream", For: longAndWide.ID, Play: s.mix(long/2, "S", "S", "R", "R"), Variation: true, Schedules: longSchedules / 4},
		},
	})
}

// watchedMeeting is a rendezvous under test, with what a scene knows of it. Its values
// count up from base+1.
type watchedMeeting struct {
	impl     Meeting
	n, base  int // see label
	values   []*sentValue
	sent     int // calls of Send returned
	asked    int // calls of Receive begun
	received int // calls of Receive returned
}

type sentValue struct {
	// askedBy is how many calls of Receive had begun when its Send returned, or -1.
	askedBy int
	taken   bool
	data    scene.Data
}

func (m *watchedMeeting) send(t *scene.Thread) {
	t.Arrive()
	value := &sentValue{askedBy: -1}
	m.values = append(m.values, value)
	v := m.base + len(m.values)
	value.data.Write(t)
	t.Call(label(m.n, "Send"), func() { m.impl.Send(v) }, v)
	value.askedBy = m.asked
	if m.sent++; m.sent > m.asked {
		t.Failf(sendWaits.ID, "%s's Send(%d) returns though no Receive has come for its value", t.Name(), v)
	}
}

func (m *watchedMeeting) receive(t *scene.Thread) {
	t.Arrive()
	m.asked++
	turn := m.asked
	v := scene.Result(t, label(m.n, "Receive"), m.impl.Receive)
	m.received++
	if v <= m.base || v > m.base+len(m.values) {
		t.Failf(onceEach.ID, "%s's Receive returns %d, which nobody has sent", t.Name(), v)
	}
	value := m.values[v-m.base-1]
	if value.taken {
		t.Failf(onceEach.ID, "%s's Receive returns %d, which has been received already", t.Name(), v)
	}
	if value.askedBy >= 0 && turn > value.askedBy {
		t.Failf(sendWaits.ID, "Send(%d) returned before its value was taken: %s's Receive, which gets it, began later", v, t.Name())
	}
	value.taken = true
	value.data.Read(t)
}

// do returns a thread's body that makes the calls that a script such as "SR" spells.
func (m *watchedMeeting) do(script string, times int) play {
	return func(t *scene.Thread) {
		for range times {
			for _, op := range script {
				if op == 'S' {
					m.send(t)
				} else {
					m.receive(t)
				}
			}
		}
	}
}

func (m *watchedMeeting) state() string {
	switch {
	case m.received > m.sent:
		return "a value has been taken whose Send has not returned"
	case m.asked > m.received && len(m.values) > m.received:
		return "a value has been sent and not received"
	}
	return ""
}

// expectPairs waits until n values have passed, and both calls of each have returned.
func (m *watchedMeeting) expectPairs(t *scene.Thread, promise string, n int) {
	t.Because(m.state)
	t.Eventually(promise, "", func() bool { return m.sent >= n && m.received >= n })
}
