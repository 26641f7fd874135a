package sync

import (
	"unsafe"

	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// Map stands in for sync.Map. A write to a key happens before the reads that
// observe it; different keys order nothing.
type Map struct {
	byKey   map[any]*entry
	entries []*entry // in order of first store
}

// entry outlives its deletion, so that a read that misses is ordered after it.
type entry struct {
	key, value any
	present    bool
}

func (m *Map) read(t *stress.Thread, key any) (value any, ok bool) {
	e := m.byKey[key]
	if e == nil {
		return nil, false
	}
	t.Acquire(unsafe.Pointer(e))
	return e.value, e.present
}

func (m *Map) write(t *stress.Thread, key, value any, present bool) {
	e := m.byKey[key]
	if e == nil {
		if m.byKey == nil {
			m.byKey = map[any]*entry{}
		}
		e = &entry{key: key}
		m.byKey[key], m.entries = e, append(m.entries, e)
	}
	e.value, e.present = value, present
	t.Release(unsafe.Pointer(e))
}

// Load returns the value for key, and whether there is one.
func (m *Map) Load(key any) (value any, ok bool) {
	t := model.Step()
	value, ok = m.read(t, key)
	trace.Result(t, "Load()", value)
	return value, ok
}

// Store sets the value for key.
func (m *Map) Store(key, value any) {
	t := model.Step()
	m.write(t, key, value, true)
	trace.Log(t, "Store()", "")
}

// Swap sets the value for key, and returns the old one.
func (m *Map) Swap(key, value any) (previous any, loaded bool) {
	t := model.Step()
	previous, loaded = m.read(t, key)
	m.write(t, key, value, true)
	trace.Result(t, "Swap()", previous)
	return previous, loaded
}

// LoadOrStore returns the value for key, after storing value if there is none.
func (m *Map) LoadOrStore(key, value any) (actual any, loaded bool) {
	t := model.Step()
	if actual, loaded = m.read(t, key); !loaded {
		actual = value
		m.write(t, key, value, true)
	}
	trace.Result(t, "LoadOrStore()", actual)
	return actual, loaded
}

// LoadAndDelete removes key, and returns the value that it had.
func (m *Map) LoadAndDelete(key any) (value any, loaded bool) {
	t := model.Step()
	if value, loaded = m.read(t, key); loaded {
		m.write(t, key, nil, false)
	}
	trace.Result(t, "LoadAndDelete()", value)
	return value, loaded
}

// Delete removes key.
func (m *Map) Delete(key any) { m.LoadAndDelete(key) }

// CompareAndSwap sets the value for key if it is old.
func (m *Map) CompareAndSwap(key, old, value any) (swapped bool) {
	return m.replace("CompareAndSwap()", key, old, value, true)
}

// CompareAndDelete removes key if its value is old.
func (m *Map) CompareAndDelete(key, old any) (deleted bool) {
	return m.replace("CompareAndDelete()", key, old, nil, false)
}

func (m *Map) replace(op string, key, old, value any, present bool) bool {
	t := model.Step()
	current, ok := m.read(t, key)
	if ok = ok && current == old; ok {
		m.write(t, key, value, present)
	}
	trace.Result(t, op, ok)
	return ok
}

// Clear removes every key.
func (m *Map) Clear() {
	t := model.Step()
	t.Work(len(m.entries) / 8)
	for _, e := range m.entries {
		e.value, e.present = nil, false
		t.Release(unsafe.Pointer(e))
	}
	trace.Log(t, "Clear()", "")
}

// Range calls f on each key, from any one of them on, until f returns false. It
// is no snapshot: others may change the map between two calls.
func (m *Map) Range(f func(key, value any) bool) {
	t := model.Step()
	trace.Log(t, "Range()", "")
	site, entries := t.Site(), m.entries
	t.Work(len(entries) / 8)
	start := t.Choose(len(entries))
	for i := range entries {
		e := entries[(start+i)%len(entries)]
		t.Acquire(unsafe.Pointer(e))
		if !e.present {
			continue
		}
		if !f(e.key, e.value) {
			return
		}
		t.SetSite(site)
		t.Step()
	}
}
