package spec

import (
	"slices"
	"strconv"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/stress"
)

// behindLow is the classic inversion. Waiters of the given priorities come after high.
func (s priorityScenes) behindLow(later ...int) play {
	return func(t *scene.Thread) {
		l, gate, v := s.open(t), new(scene.Gate), &inversion{promise: noInversion.ID}
		v.holders = append(v.holders, settleAt(t, "low", lowPriority, l.holdUntil(gate)))
		settleAt(t, "high", highPriority, v.want(l))
		for _, priority := range later {
			settleAt(t, "P"+strconv.Itoa(priority), priority, l.use(1))
		}
		v.contest(t, l, gate)
	}
}

// newHolder has high wait for a thread that had to wait itself.
func (s priorityScenes) newHolder(t *scene.Thread) {
	l, gates, v := s.open(t), new([2]scene.Gate), &inversion{promise: noInversion.ID}
	settleAt(t, "first", lowPriority, l.holdUntil(&gates[0]))
	low := settleAt(t, "low", lowPriority+1, l.holdUntil(&gates[1]))
	gates[0].Open(t)
	t.Eventually(scene.Progress, "", func() bool { return l.holder == low })
	v.holders = append(v.holders, low)
	settleAt(t, "high", highPriority, v.want(l))
	v.contest(t, l, &gates[1])
}

// holdsTwo has low release the lock that high does not want first.
func (s priorityScenes) holdsTwo(t *scene.Thread) {
	locks := [2]*watchedLock{s.named(t, 1), s.named(t, 2)}
	i := t.Pick(2)
	wanted, other := locks[i], locks[1-i]
	gate, v := new(scene.Gate), &inversion{promise: noInversion.ID}
	v.holders = append(v.holders, settleAt(t, "low", lowPriority, func(t *scene.Thread) {
		locks[0].lock(t)
		locks[1].lock(t)
		gate.Wait(t)
		other.unlock(t)
		other.use(1)(t)
		wanted.unlock(t)
	}))
	// The other lock has no waiter, one that comes before high, or one that comes after.
	lesser := t.Pick(3)
	if lesser == 1 {
		v.holders = append(v.holders, settleAt(t, "P2", lowPriority+1, other.use(1)))
	}
	settleAt(t, "high", highPriority, v.want(wanted))
	if lesser == 2 {
		v.holders = append(v.holders, settleAt(t, "P2", lowPriority+1, other.use(1)))
	}
	v.contest(t, wanted, gate)
}

// ranks lets waiters of different priorities block in every order.
func (s priorityScenes) ranks(waiters int) play {
	return func(t *scene.Thread) {
		var order []int
		for i := range waiters {
			order = slices.Insert(order, i-t.Pick(i+1), 10*(i+1))
		}
		s.serve(t, order)
	}
}

func (s priorityScenes) fortyRanks(t *scene.Thread) {
	order := make([]int, wide+1)
	for i := range order {
		order[i] = lowPriority + 1 + i*17%len(order)
	}
	s.serve(t, order)
}

func (s priorityScenes) serve(t *scene.Thread, priorities []int) {
	l, gate := &rankedLock{watchedLock: s.open(t)}, new(scene.Gate)
	settleAt(t, "low", lowPriority, l.holdUntil(gate))
	for _, priority := range priorities {
		l.join(t, priority)
	}
	gate.Open(t)
}

// afterLoan has low, which high once waited for, wait beside a thread above it. Low
// held one lock, or took a second while high waited and released them in either order.
func (s priorityScenes) afterLoan(t *scene.Thread) {
	l := &rankedLock{watchedLock: s.open(t)}
	var second *watchedLock
	shape := t.Pick(3)
	if shape > 0 {
		second = s.named(t, 2)
	}
	release, again, finish := new(scene.Gate), new(scene.Gate), new(scene.Gate)
	settleAt(t, "low", lowPriority, func(t *scene.Thread) {
		l.lock(t)
		release.Wait(t)
		switch shape {
		case 0:
			l.unlock(t)
		case 1:
			second.use(1)(t)
			l.unlock(t)
		default:
			second.lock(t)
			l.unlock(t)
			second.unlock(t)
		}
		again.Wait(t)
		l.wait(t, lowPriority)
	})
	// A second loan must not be taken for the holder's own priority.
	if t.Pick(2) == 1 {
		settleAt(t, "middle", middlePriority, l.use(1))
	}
	high := settleAt(t, "high", highPriority, l.use(1))
	release.Open(t)
	t.Eventually(scene.Progress, "", high.Done)
	holder := settleAt(t, "holder", lowPriority, l.holdUntil(finish))
	t.Eventually(scene.Progress, "", func() bool { return l.holder == holder })
	l.join(t, 10)
	again.Open(t)
	t.Settle()
	finish.Open(t)
}

// ownAgain checks that threads are back at their own priority once they hold nothing,
// since that is what ranks them the next time they wait.
func (s priorityScenes) ownAgain(t *scene.Thread) {
	first, second, gate := s.named(t, 1), s.named(t, 2), new(scene.Gate)
	expect := func(t *scene.Thread, own int) {
		if now := t.Scheduler().Priority(); now != own {
			t.Reportf(highestFirst.ID, stress.Invariant, "%s (priority %d) is left at priority %d after it has released every lock", t.Name(), own, now)
		}
	}
	nested := t.Pick(2) == 1
	settleAt(t, "low", lowPriority, func(t *scene.Thread) {
		first.lock(t)
		gate.Wait(t)
		if nested {
			second.use(1)(t)
			second.lock(t)
		}
		first.unlock(t)
		if nested {
			second.unlock(t)
		}
		expect(t, lowPriority)
	})
	settleAt(t, "high", highPriority, func(t *scene.Thread) {
		first.use(1)(t)
		expect(t, highPriority)
	})
	gate.Open(t)
}

// chain has low hold the first lock, each link hold the next and want the one before,
// and high want the last. High comes last or first, and the links block in either order.
func (s priorityScenes) chain(length int) play {
	return func(t *scene.Thread) {
		locks, gates := make([]*watchedLock, length), make([]scene.Gate, length)
		for i := range locks {
			locks[i] = s.named(t, i+1)
		}
		highFirst, backwards := t.Pick(2) == 1, length > 2 && t.Pick(2) == 1
		v := &inversion{promise: lockChains.ID}
		v.holders = append(v.holders, settleAt(t, "low", lowPriority, locks[0].holdUntil(&gates[0])))
		for i := 1; i < length; i++ {
			v.holders = append(v.holders, settleAt(t, "link"+strconv.Itoa(i), lowPriority+i, func(t *scene.Thread) {
				locks[i].lock(t)
				gates[i].Wait(t)
				locks[i-1].use(1)(t)
				locks[i].unlock(t)
			}))
		}
		if highFirst {
			settleAt(t, "high", highPriority, v.want(locks[length-1]))
		}
		for i := 1; i < length; i++ {
			if backwards {
				gates[length-i].Open(t)
			} else {
				gates[i].Open(t)
			}
			t.Settle()
		}
		if !highFirst {
			settleAt(t, "high", highPriority, v.want(locks[length-1]))
		}
		v.contest(t, locks[0], &gates[0])
	}
}

// rival has a middle thread wait for the same lock as a link that high later waits for.
func (s priorityScenes) rival(t *scene.Thread) {
	first, second := s.named(t, 1), s.named(t, 2)
	gate, linkServed := new(scene.Gate), false
	settleAt(t, "low", lowPriority, first.holdUntil(gate))
	settleAt(t, "link", lowPriority+1, func(t *scene.Thread) {
		second.lock(t)
		first.lock(t)
		linkServed = true
		first.unlock(t)
		second.unlock(t)
	})
	settleAt(t, "middle", middlePriority, func(t *scene.Thread) {
		if first.lock(t); !linkServed {
			t.Reportf(lockChains.ID, stress.Invariant, "middle (priority %d) gets lock1 ahead of link, though high (%d) waits for link to release lock2",
				middlePriority, highPriority)
		}
		first.unlock(t)
	})
	settleAt(t, "high", highPriority, second.use(1))
	gate.Open(t)
}

// arriveWithMiddle starts high and middle together, at any step of a thread of priority from.
func (v *inversion) arriveWithMiddle(t *scene.Thread, from int, l *watchedLock) {
	arriveAt(t, "high", from, highPriority, func(t *scene.Thread) {
		goAt(t, "middle", middlePriority, v.middle)
		v.want(l)(t)
	})
}

// anyMoment lets high preempt lower threads in the middle of their calls.
func (s priorityScenes) anyMoment(lower int) play {
	return func(t *scene.Thread) {
		l, v := s.open(t), &inversion{promise: noInversion.ID}
		v.holders = append(v.holders, goAt(t, "low", lowPriority, l.use(2)))
		if lower > 1 {
			v.holders = append(v.holders, arriveAt(t, "P2", lowPriority, lowPriority+1, l.use(2)))
		}
		v.arriveWithMiddle(t, lowPriority+t.Pick(lower), l)
	}
}

func (s priorityScenes) chainAnyMoment(t *scene.Thread) {
	first, second := s.named(t, 1), s.named(t, 2)
	v := &inversion{promise: lockChains.ID}
	low := goAt(t, "low", lowPriority, first.use(1))
	link := goAt(t, "link", lowPriority, func(t *scene.Thread) {
		second.lock(t)
		first.use(1)(t)
		second.unlock(t)
	})
	v.holders = []*scene.Thread{link, low}
	v.arriveWithMiddle(t, lowPriority, second)
}
