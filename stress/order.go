package stress

import "unsafe"

// maxSlots threads get a place of their own in vector clocks. Later ones share, which
// can hide a race but never invent one.
const maxSlots = 128

// memory is what the race detector knows.
type memory struct {
	slots  int
	clocks table[[]uint32] // of synchronizing objects
	arena  []uint32

	words    table[int32] // first cell of each 8-byte word
	cells    []cell
	accesses int

	recent  [8][2]repeatedAccess // by site and kind
	changes int                  // of thread, clock or record; never reset
}

func (m *memory) reset() {
	m.slots, m.arena = 0, m.arena[:0]
	m.clocks.reset()
	m.forgetAccesses()
}

func (m *memory) newVector(n int) []uint32 {
	if len(m.arena)+n > cap(m.arena) {
		m.arena = make([]uint32, 0, max(1024, n, min(2*cap(m.arena), 1<<20)))
	}
	start := len(m.arena)
	m.arena = m.arena[:start+n]
	v := m.arena[start : start+n : start+n]
	clear(v)
	return v
}

func (t *Thread) takeSlot() {
	t.slot = t.id % maxSlots
	if r := t.run; r.proving {
		t.slot, r.unprovable = r.memory.slots%maxSlots, r.unprovable || r.memory.slots == maxSlots
	}
	t.run.memory.slots = max(t.run.memory.slots, t.slot+1)
	t.widen(t.slot + 1)
	t.tick()
}

func (t *Thread) widen(n int) {
	for len(t.vector) < n {
		t.vector = append(t.vector, 0)
	}
}

func (t *Thread) tick() {
	t.vector[t.slot]++
	t.run.memory.changes++
}

func (t *Thread) join(v []uint32) {
	t.widen(len(v))
	mine := t.vector[:len(v)]
	for i, c := range v {
		mine[i] = max(mine[i], c)
	}
}

// forgetOrder keeps the clock's thread from ordering one timer after another.
func (t *Thread) forgetOrder() {
	own := t.vector[t.slot]
	clear(t.vector)
	t.vector[t.slot] = own
}

// Acquire orders t after every Release on p.
func (t *Thread) Acquire(p unsafe.Pointer) { t.join(*t.run.memory.clocks.at(uintptr(p), p)) }

// Release orders what t has done before every later Acquire on p.
func (t *Thread) Release(p unsafe.Pointer) {
	v := t.clockAt(p)
	for i, c := range t.vector {
		v[i] = max(v[i], c)
	}
	t.tick()
}

// ReleaseStore is Release that replaces earlier ones, as an atomic store does.
func (t *Thread) ReleaseStore(p unsafe.Pointer) {
	v := t.clockAt(p)
	clear(v[copy(v, t.vector):])
	t.tick()
}

func (t *Thread) clockAt(p unsafe.Pointer) []uint32 {
	m := &t.run.memory
	v := m.clocks.at(uintptr(p), p)
	if len(*v) < len(t.vector) {
		wider := m.newVector(max(m.slots, len(t.vector), min(2*len(*v), 2*m.slots)))
		copy(wider, *v)
		*v = wider
		t.run.work += len(wider) / 16
	}
	return *v
}

// Precede orders what t has done before all that u does from now on.
func (t *Thread) Precede(u *Thread) {
	u.join(t.vector)
	t.tick()
}

// Follow orders t after all that u, which has ended, did.
func (t *Thread) Follow(u *Thread) { t.join(u.vector) }

// FollowAll orders t after all that every thread has done so far.
func (t *Thread) FollowAll() {
	for _, u := range t.run.threads {
		u.Precede(t)
	}
}
