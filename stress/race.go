package stress

import (
	"fmt"
	"strings"
	"unsafe"
)

const (
	// maxRange bytes at each end of a long access are checked.
	maxRange = 256
	// The record of accesses keeps objects alive, so it is dropped after this
	// many accesses, or this much bulk work.
	maxAccesses = 1 << 20
	maxBulk     = 1 << 18
	// maxPolls bounds the racy accesses in one epoch that are preemption points.
	maxPolls = 32
)

type accessKind uint8

const (
	writes accessKind = 1 << iota
	atomically
)

// cell is the last access of its kind, by one thread, to some bytes of a word.
type cell struct {
	next   int32
	order  int32 // among all accesses
	thread int32
	site   int32
	event  int32 // its serial in the record
	time   uint32
	slot   uint16
	bytes  uint8
	kind   accessKind
}

func (m *memory) forgetAccesses() {
	m.changes++
	m.words.reset()
	m.cells, m.accesses = append(m.cells[:0], cell{}), 0 // index 0 ends a list
}

// Read reports a plain read of size bytes. Call it before the read: it is a
// preemption point once the site has been seen to race.
func (t *Thread) Read(p unsafe.Pointer, size uintptr, site int) { t.plain(nil, p, size, site, 0) }

// Write is Read for a write.
func (t *Thread) Write(p unsafe.Pointer, size uintptr, site int) { t.plain(nil, p, size, site, writes) }

// ReadVariable is Read for a trace that shows the value. typed is p with its type.
func (t *Thread) ReadVariable(typed any, p unsafe.Pointer, size uintptr, site int) {
	t.plain(typed, p, size, site, 0)
}

// WriteVariable is ReadVariable for a write.
func (t *Thread) WriteVariable(typed any, p unsafe.Pointer, size uintptr, site int) {
	t.plain(typed, p, size, site, writes)
}

// AtomicRead reports an atomic read, which races with plain writes. Call it
// after the operation's Acquire.
func (t *Thread) AtomicRead(p unsafe.Pointer, size uintptr) { t.access(p, size, t.site, atomically) }

// AtomicWrite reports an atomic write, which races with any plain access. Call
// it after the operation's Acquire and before its Release.
func (t *Thread) AtomicWrite(p unsafe.Pointer, size uintptr) {
	t.access(p, size, t.site, atomically|writes)
}

func (t *Thread) plain(typed any, p unsafe.Pointer, size uintptr, site int, kind accessKind) {
	r := t.run
	if r.over {
		return
	}
	if site >= len(r.asides) || !r.asides[site] {
		t.events++
		if r.everyAccess || site < len(r.racy) && r.racy[site] {
			if r.trace != nil {
				t.beforeAccess(site, kind)
			}
			t.raced = t.credit
			t.offerAccess(site)
		}
	}
	if t.fuel--; r.trace != nil {
		t.recordAccess(typed, p, size, site, kind)
	}
	// A loop that spins on plain memory repeats a few accesses millions of times.
	m := &r.memory
	now := repeatedAccess{p: uintptr(p), size: size, site: int32(site), kind: kind, since: m.changes}
	if last := &m.recent[site&7][kind]; *last != now {
		t.access(p, size, site, kind)
		*last = now
	}
}

// repeatedAccess is an access that need not be recorded again until another thread has
// run, or a clock has changed.
type repeatedAccess struct {
	p, size uintptr
	since   int
	site    int32
	kind    accessKind
}

// offerAccess is a decision whose default changes nothing at all, so that a
// schedule is the same whether or not the site is known to race.
func (t *Thread) offerAccess(site int) {
	r := t.run
	if t.stale() || t == r.ticker || t.state != active {
		return
	}
	if !r.everyAccess {
		t.joinEpoch()
		if t.polls++; t.polls > maxPolls {
			return
		}
	}
	movers, lively := r.movers(), 0
	for _, u := range movers {
		if !u.stale() {
			movers[lively] = u
			lively++
		}
	}
	if movers = movers[:lively]; r.scenario.Calls > 0 && lively > 0 {
		movers, t.glued = r.withIdlers(movers, true), false
		t.trail.Ints(accessMark)
	}
	if len(movers) < 2 {
		return
	}
	r.decision = decision{kind: threadChoice, thread: t, fallback: t.id, options: movers}
	if next := r.threads[r.ask(&r.decision)]; next != t {
		if r.quantum, r.insisted = 0, 0; next.state == idling {
			r.activate(next)
		}
		t.switchTo(next, preempting, site)
	}
	t.checkOver()
}

func (t *Thread) access(p unsafe.Pointer, size uintptr, site int, kind accessKind) {
	r := t.run
	m := &r.memory
	if p == nil || size == 0 || r.over {
		return
	}
	if m.accesses++; m.accesses > maxAccesses || r.bulk > maxBulk {
		m.forgetAccesses()
		if r.bulk, r.unprovable = 0, true; r.trace != nil {
			r.trace.objects.reset() // it keeps objects alive too
		}
	}
	if m.accesses%4 == 0 {
		r.work++
	}
	now := cell{order: int32(m.accesses), thread: int32(t.id), site: int32(site), time: t.vector[t.slot], slot: uint16(t.slot), kind: kind}
	if r.trace != nil {
		// An atomic operation is logged once it is over.
		if now.event = r.trace.access; kind&atomically != 0 {
			now.event = r.trace.serial + 1
		}
	}
	var clash cell
	if size > 2*maxRange && !r.proving {
		t.touch(p, maxRange, &now, &clash)
		p, size = unsafe.Add(p, size-maxRange), maxRange
	}
	t.touch(p, size, &now, &clash)
	if clash.order != 0 {
		t.reportRace(clash, now)
	}
}

// touch records an access to a range, and leaves in clash the latest earlier
// access that races with it. The outcome is the same however objects are packed
// into words.
func (t *Thread) touch(p unsafe.Pointer, size uintptr, now, clash *cell) {
	r := t.run
	m := &r.memory
	r.work += int(size / 32)
	for offset := uintptr(0); offset < size; {
		at := unsafe.Add(p, offset)
		first := uintptr(at) & 7
		n := min(8-first, size-offset)
		offset += n
		now.bytes = uint8((1<<n - 1) << first)

		// Two tiny objects can share a word; they share one allocation too.
		head := m.words.at(uintptr(at)&^7, at)
		vacant := int32(0)
		for i := *head; i != 0; i = m.cells[i].next {
			c := &m.cells[i]
			if c.bytes&now.bytes != 0 {
				ordered := int(c.slot) < len(t.vector) && c.time <= t.vector[c.slot]
				conflicts := (c.kind|now.kind)&writes != 0 && c.kind&now.kind&atomically == 0
				if conflicts && r.proving && c.kind != writes {
					r.contest(c.site)
				}
				switch {
				case ordered && now.kind&writes >= c.kind&writes && now.kind&atomically <= c.kind&atomically:
					c.bytes &^= now.bytes // what would race with c races with this too
				case !ordered && conflicts && r.forgot:
					r.refute(strangers)
				case !ordered && conflicts:
					r.markRacy(c.site)
					if c.order > clash.order {
						*clash = *c
					}
				}
			}
			if c.bytes == 0 {
				vacant = i
			}
		}
		if vacant != 0 {
			now.next = m.cells[vacant].next
			m.cells[vacant] = *now
		} else {
			now.next, *head = *head, int32(len(m.cells))
			m.cells = append(m.cells, *now)
		}
	}
}

func (r *run) markRacy(site int32) {
	if site > 0 && int(site) < len(r.racy) && !r.racy[site] {
		r.racy[site] = true
		r.racySites++
	}
}

func (t *Thread) reportRace(earlier, later cell) {
	r := t.run
	r.markRacy(later.site)
	f := Finding{Promise: Races, Kind: DataRace}
	if earlier.site == 0 && later.site == 0 {
		f.Promise = Visibility
	}
	if r.has(f.Promise) {
		return
	}
	if r.trace != nil {
		f.pins, f.racers = []int32{earlier.event, later.event}, []int32{later.thread, earlier.thread}
		if f.Site = r.program.site(int(later.site)); f.Site.File == "" {
			f.Site = r.program.site(int(earlier.site))
		}
		f.Message = fmt.Sprintf("%s and %s, and nothing orders the two", r.describeAccess(earlier), strings.TrimSuffix(r.describeAccess(later), ","))
	}
	r.addFinding(f)
}

func (r *run) describeAccess(c cell) string {
	text := r.threads[c.thread].Name() + " " + c.kind.verb() + " "
	site := r.program.site(int(c.site))
	if site.File == "" {
		return text + callerData
	}
	if site.Role == Copy {
		return fmt.Sprintf("%s %s, whose receiver is a value (%s),", r.threads[c.thread].Name(), site.copying(), r.program.Where(site))
	}
	what := site.Text
	if c.kind&atomically != 0 && site.Object != "" {
		what = site.Object
	}
	return fmt.Sprintf("%s%s (%s)", text, clip(what), r.program.Where(site))
}

// callerData is what an access with no site touches.
const callerData = "the caller's data"

func (k accessKind) verb() string {
	return [...]string{"reads", "writes", "atomically reads", "atomically writes"}[k]
}
