package spec

import (
	"math"

	"github.com/synclab-kit/synclab/spec/internal/history"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
)

// BlockingQueue passes items from thread to thread, first in, first out.
type BlockingQueue interface {
	// Put adds an item. In a bounded buffer it waits exactly while the buffer is full.
	Put(item int)
	// Get removes the oldest item, waiting while there is none. It sees what was
	// written before that item's Put.
	Get() int
}

var (
	queueBasics = suite.Promise{ID: suite.Basics, Name: "hands over what was put in"}
	fifo        = suite.Promise{ID: "fifo", Name: "delivers every item once, oldest first"}
	getWaits    = suite.Promise{ID: "get-waits", Name: "makes Get wait while it is empty"}
	wakesCalls  = suite.Promise{ID: scene.Progress, Name: "wakes every call that can go on"}
)

// unbounded is the capacity of a queue whose Put never waits.
const unbounded = math.MaxInt

const (
	putOp = iota
	getOp
)

// queueModel holds its items, which are small, as the runes of a string.
var queueModel = history.Model[string]{Step: func(items string, op history.Op) (string, bool) {
	if op.Kind == putOp {
		return items + string(rune(op.Arg)), true
	}
	if items == "" || int(items[0]) != op.Result {
		return items, false
	}
	return items[1:], true
}}

// maxHistory items are checked for linearizability; beyond that, pair by pair.
const maxHistory = 10

// watchedQueue is a queue under test, with what a scene knows of it. Its items count
// up from base+1.
type watchedQueue struct {
	impl           BlockingQueue
	n              int // see label
	base, capacity int
	items          []*item
	stored         int // calls of Put returned
	asked          int // calls of Get begun
	delivered      int // calls of Get returned
	now            int
	history        history.History
}

// item has the times of its Put and Get; 0 means not yet.
type item struct {
	putBegan, putEnded, getBegan, getEnded int
	data                                   scene.Data
}

func (q *watchedQueue) tick() int {
	q.now++
	return q.now
}

func (q *watchedQueue) put(t *scene.Thread) {
	t.Arrive()
	it := &item{putBegan: q.tick()}
	q.items = append(q.items, it)
	v := q.base + len(q.items)
	it.data.Write(t)
	op := q.history.Begin(history.Op{Kind: putOp, Arg: v - q.base})
	t.Call(label(q.n, "Put"), func() { q.impl.Put(v) }, v)
	q.history.End(op, 0, true)
	it.putEnded = q.tick()
	if q.stored++; q.stored-q.asked > q.capacity {
		t.Failf(putWaits.ID, "%s's Put(%d) returns though the buffer is full: that makes %s in a buffer for %d",
			t.Name(), v, count(q.stored-q.asked, "item"), q.capacity)
	}
}

func (q *watchedQueue) get(t *scene.Thread) {
	t.Arrive()
	q.asked++
	began, op := q.tick(), q.history.Begin(history.Op{Kind: getOp})
	v := scene.Result(t, label(q.n, "Get"), q.impl.Get)
	q.history.End(op, v-q.base, true)
	q.delivered++
	switch {
	case q.delivered > len(q.items):
		t.Failf(getWaits.ID, "%s's Get returns %d though there is no item to take", t.Name(), v)
	case v <= q.base || v > q.base+len(q.items):
		t.Failf(fifo.ID, "%s's Get returns %d, which nobody has put", t.Name(), v)
	}
	it := q.items[v-q.base-1]
	if it.getEnded != 0 {
		t.Failf(fifo.ID, "%s's Get returns %d, which has been taken already", t.Name(), v)
	}
	it.getBegan, it.getEnded = began, q.tick()
	it.data.Read(t)
	q.checkOrder(t, v-q.base-1)
}

// checkOrder looks for an item that was put later, and taken earlier, than the i-th.
func (q *watchedQueue) checkOrder(t *scene.Thread, i int) {
	old := q.items[i]
	if old.putEnded == 0 {
		return
	}
	for j, young := range q.items[i+1:] {
		if young.getEnded != 0 && young.getEnded < old.getBegan && old.putEnded < young.putBegan {
			t.Failf(fifo.ID, "item %d is taken before item %d, which was put first", q.base+i+j+2, q.base+i+1)
		}
	}
}

// finish waits for all threads, takes what is left, and checks the whole history.
func (q *watchedQueue) finish(t *scene.Thread) {
	t.Wait()
	q.do("G", len(q.items)-q.delivered)(t)
	if len(q.items) <= maxHistory && !queueModel.Allows(&q.history) {
		t.Failf(fifo.ID, "no first-in, first-out order of these calls gives the items that Get returned")
	}
}

// do returns a thread's body that makes the calls that a script such as "PG" spells.
func (q *watchedQueue) do(script string, times int) play {
	return func(t *scene.Thread) {
		for range times {
			for _, op := range script {
				if op == 'P' {
					q.put(t)
				} else {
					q.get(t)
				}
			}
		}
	}
}

func (q *watchedQueue) state() string {
	held := q.stored - q.delivered
	switch {
	case held > 0 && q.asked > q.delivered:
		return "there should be " + count(held, "item") + " to take"
	case len(q.items) > q.stored && q.capacity == unbounded:
		return "Put never has to wait"
	case len(q.items) > q.stored && held < q.capacity:
		return "there should be room for " + count(q.capacity-max(held, 0), "item")
	}
	return ""
}
