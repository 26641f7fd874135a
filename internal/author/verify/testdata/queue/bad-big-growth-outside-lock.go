// want: invariant

// Fault: big arrays are allocated with the lock released. Put then checks that nobody else has grown
// the ring, but copies from the head position that it noted before it unlocked.
// Schedule: P puts 0..2047, so the ring of 2,048 is full. P's next Put notes head = 0 and unlocks.
// C gets item 0. P relocks and copies 2,047 items from position 0. Item 0 comes out twice, and
// item 2047 is lost.
package queue

import "sync"

type Queue struct {
	mu      sync.Mutex
	ready   *sync.Cond
	ring    []int
	head, n int
}

func New() *Queue {
	q := &Queue{ring: make([]int, 8)}
	q.ready = sync.NewCond(&q.mu)
	return q
}

func (q *Queue) grow() {
	size, head := len(q.ring), q.head
	var bigger []int
	if size < 2048 {
		bigger = make([]int, 2*size)
	} else {
		q.mu.Unlock()
		bigger = make([]int, 2*size)
		q.mu.Lock()
		if len(q.ring) != size {
			return
		}
	}
	k := copy(bigger, q.ring[head:])
	copy(bigger[k:], q.ring[:head])
	q.ring, q.head = bigger, 0
}

func (q *Queue) Put(item int) {
	q.mu.Lock()
	for q.n == len(q.ring) {
		q.grow()
	}
	q.ring[(q.head+q.n)%len(q.ring)] = item
	q.n++
	q.ready.Signal()
	q.mu.Unlock()
}

func (q *Queue) Get() int {
	q.mu.Lock()
	defer q.mu.Unlock()
	for q.n == 0 {
		q.ready.Wait()
	}
	item := q.ring[q.head]
	q.head = (q.head + 1) % len(q.ring)
	q.n--
	return item
}
