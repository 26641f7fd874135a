package threads

import (
	"fmt"
	"unsafe"

	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/internal/trace"
	"github.com/synclab-kit/synclab/stress"
)

// Monitor stands in for threads.Monitor.
type Monitor struct {
	occupied   bool `trace:"occupied"`
	entry      model.Line
	signallers model.Line
	conds      []model.Line
}

// NewMonitor returns a monitor with that many conditions.
func NewMonitor(conds int) *Monitor {
	if conds < 0 {
		panic(fmt.Sprintf("threads.NewMonitor: the number of conditions is %d", conds))
	}
	stress.Current().Work(conds / 32)
	return &Monitor{conds: make([]model.Line, conds)}
}

// Enter waits until the caller is the one thread inside.
func (m *Monitor) Enter() {
	t := model.Contend()
	if m.occupied {
		trace.Sleeps(t, m, "Enter()")
		m.await(t, m.entry.Join(t), "Enter()", "to enter the monitor")
		return
	}
	m.occupied = true
	t.Acquire(unsafe.Pointer(m))
	trace.Act(t, stress.Acquires, m, "Enter()", "")
}

// Exit leaves the monitor.
func (m *Monitor) Exit() {
	t := model.Step()
	m.mustBeInside("Exit")
	m.handOver(t)
	trace.Act(t, stress.Releases, m, "Exit()", "")
}

// Wait leaves the monitor until a Signal on c hands it back.
func (m *Monitor) Wait(c int) {
	t := model.Step()
	place := m.cond("Wait", c).Join(t)
	m.handOver(t)
	trace.Sleeps(t, &m.conds[c], "Wait()")
	m.await(t, place, "Wait()", "for a signal")
}

// Signal hands the monitor to the longest waiter on c, if there is one.
func (m *Monitor) Signal(c int) {
	t := model.Step()
	waiter := m.cond("Signal", c).Wake(t, 0)
	if waiter == nil {
		trace.Act(t, stress.Signals, &m.conds[c], "Signal()", "")
		return
	}
	t.Release(unsafe.Pointer(m))
	trace.Act(t, stress.Signals, &m.conds[c], "Signal()", "hands over")
	m.await(t, m.signallers.Join(t), "Signal()", "to get the monitor back")
}

func (m *Monitor) await(t *stress.Thread, place *model.Place, op, why string) {
	place.Sleep(why)
	t.Acquire(unsafe.Pointer(m))
	trace.Resumes(t, m, op, true)
}

func (m *Monitor) handOver(t *stress.Thread) {
	t.Release(unsafe.Pointer(m))
	m.occupied = m.signallers.Wake(t, 0) != nil || m.entry.Wake(t, 0) != nil
}

func (m *Monitor) cond(method string, c int) *model.Line {
	m.mustBeInside(method)
	if c < 0 || c >= len(m.conds) {
		panic(fmt.Sprintf("threads.Monitor: %s(%d), but the monitor has %d conditions", method, c, len(m.conds)))
	}
	return &m.conds[c]
}

func (m *Monitor) mustBeInside(method string) {
	if !m.occupied {
		panic("threads.Monitor: " + method + " outside the monitor")
	}
}
