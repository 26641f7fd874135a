package spec

import "github.com/synclab-kit/synclab/spec/scene"

// tableScenes are the situations that every table must handle.
type tableScenes struct{ factory func(n int) Table }

func (s tableScenes) open(t *scene.Thread, seats, n int) *watchedTable {
	impl := scene.New(t, func() Table { return s.factory(seats) }, seats)
	w := &watchedTable{impl: impl, n: n, eating: make([]bool, seats), forks: make([]scene.Data, seats)}
	t.Because(w.state)
	return w
}

func (s tableScenes) basics(t *scene.Thread) {
	w := s.open(t, 5, 0)
	var gate scene.Gate
	w.feed(t, scene.Own, 1, &gate)
	w.start(t, 0, 1, nil)
	t.Settle()
	gate.Open(t)
}

// dine seats a philosopher for each number of meals.
func (s tableScenes) dine(meals ...int) play {
	return func(t *scene.Thread) {
		w := s.open(t, len(meals), 0)
		for i, n := range meals {
			if n > 0 {
				w.start(t, i, n, nil)
			}
		}
	}
}

func (s tableScenes) together(t *scene.Thread) {
	seats := 4 + t.Pick(4)
	w := s.open(t, seats, 0)
	i := t.Pick(seats)
	j := w.seat(i + 2 + t.Pick(seats-3))
	// Whoever has eaten and left must be in nobody's way.
	if t.Pick(2) == 1 {
		t.Wait(w.start(t, w.seat(j+1), 1, nil), w.start(t, j, 1, nil))
	}
	var gate scene.Gate
	w.feed(t, scene.Progress, i, &gate)
	w.feed(t, eatTogether.ID, j, &gate)
	gate.Open(t)
}

// around seats one philosopher anywhere at a table of 2 to 5, and lets them eat.
func (s tableScenes) around(t *scene.Thread, least int, until *scene.Gate) (w *watchedTable, i int) {
	w = s.open(t, least+t.Pick(6-least), 0)
	i = t.Pick(len(w.eating))
	w.feed(t, scene.Progress, i, until)
	return w, i
}

func (s tableScenes) neighbourWaits(t *scene.Thread) {
	var gate scene.Gate
	w, i := s.around(t, 2, &gate)
	w.start(t, w.seat(i+1-2*t.Pick(2)), 1, nil)
	t.Settle()
	gate.Open(t)
}

func (s tableScenes) bothWait(t *scene.Thread) {
	var gate scene.Gate
	w, i := s.around(t, 3, &gate)
	w.start(t, w.seat(i-1), 1, nil)
	w.start(t, w.seat(i+1), 1, nil)
	t.Settle()
	gate.Open(t)
}

// bothFollow requires two who have waited for the same neighbour to eat at once.
func (s tableScenes) bothFollow(t *scene.Thread) {
	var first, then scene.Gate
	w, i := s.around(t, 4, &first)
	left, right := w.seat(i-1), w.seat(i+1)
	w.start(t, left, 1, &then)
	w.start(t, right, 1, &then)
	t.Settle()
	first.Open(t)
	t.Eventually(scene.Progress, "", func() bool { return w.eating[left] || w.eating[right] })
	t.Eventually(eatTogether.ID, "neither of its neighbours is eating and nobody else is hungry", func() bool {
		return w.eating[left] && w.eating[right]
	})
	then.Open(t)
}

// between has one neighbour of a waiter leave while the other goes on eating.
func (s tableScenes) between(t *scene.Thread) {
	var gates [2]scene.Gate
	w, i := s.around(t, 4, &gates[0])
	w.feed(t, eatTogether.ID, w.seat(i+2), &gates[1])
	w.start(t, w.seat(i+1), 1, nil)
	first := t.Pick(2)
	t.Settle()
	gates[first].Open(t)
	t.Settle()
	gates[1-first].Open(t)
}

func (s tableScenes) two(t *scene.Thread) {
	var gates [2]scene.Gate
	first := s.open(t, 3, 1)
	first.feed(t, scene.Own, 0, &gates[0])
	second := s.open(t, 2, 2)
	second.feed(t, scene.Own, 1, &gates[1])
	waiter := second.start(t, 0, 1, nil)
	first.start(t, 1+t.Pick(2), 1, nil)
	t.Settle()
	gates[1].Open(t)
	t.WaitFor(scene.Own, "", waiter)
	t.Settle()
	gates[0].Open(t)
}

// farApart asks only that pairs eat at once: nothing promises more at a time.
func (s tableScenes) farApart(t *scene.Thread) {
	w := s.open(t, 2*wide+1, 0)
	for i := 0; i < wide; i += 8 {
		var gate scene.Gate
		far := i + []int{32, wide}[t.Pick(2)]
		w.feed(t, scene.Progress, i, &gate)
		w.feed(t, eatTogether.ID, far, &gate)
		w.start(t, w.seat(i-1), 1, nil)
		w.start(t, far+1, 1, nil)
		t.Settle()
		gate.Open(t)
		t.Wait()
	}
}
