package litmus

import (
	"runtime"
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
	"github.com/synclab-kit/synclab/given/threads"
)

// want: 0 1 | 1 0
func TestAndSetHasOneWinner() string {
	var w atomic.Uint32
	var a, b uint32
	together(func() { a = machine.TestAndSet(&w) }, func() { b = machine.TestAndSet(&w) })
	return show(a, b)
}

// want: 0 0 | 1 0 | 1 1
func FutexLosesNoWakeButMayReturnEarly() string {
	var w atomic.Uint32
	var saw uint32
	woken := 0
	together(func() { machine.FutexWait(&w, 0); saw = w.Load() },
		func() { w.Store(1); woken = machine.FutexWake(&w, 5) })
	return show(saw, woken)
}

// want: true true 2 | true false 1 | false true 1 | false false 0
func StoreConditionalMayFail() string {
	var w machine.Word
	var a, b bool
	together(func() { a = w.StoreConditional(w.LoadLinked() + 1) }, func() { b = w.StoreConditional(w.LoadLinked() + 1) })
	return show(a, b, w.LoadLinked())
}

// want: false false
func StoreConditionalNeedsItsOwnWholeLink() string {
	var w machine.Word
	var stolen bool
	w.LoadLinked()
	together(func() {
		stolen = w.StoreConditional(1)
		for !w.StoreConditional(w.LoadLinked()) {
		}
	})
	return show(stolen, w.StoreConditional(2))
}

// want: deadlock
func ReadyBeforeSleepIsLost() string {
	machine.Ready(machine.Current())
	machine.Sleep()
	return ""
}

// want: 1 false
func SleepAndReleaseLosesNoReady() string {
	var guard atomic.Uint32
	guard.Store(1)
	x, same, me := 0, true, machine.Current()
	go func() {
		for guard.Load() != 0 {
			runtime.Gosched()
		}
		x, same = 1, me == machine.Current()
		machine.Ready(me)
	}()
	machine.SleepAndRelease(&guard)
	return show(x, same)
}

// want: ab | ba
func SemaphoreOfOneExcludes() string {
	s := threads.NewSemaphore(1)
	order := ""
	add := func(name string) func() {
		return func() { s.P(); order += name; s.V() }
	}
	together(add("a"), add("b"))
	return order
}

// want: data-race
func SemaphoreOfTwoDoesNot() string {
	s := threads.NewSemaphore(2)
	x := 0
	together(func() { s.P(); x++ }, func() { s.P(); x++ })
	return ""
}

// want: 1 1
func SemaphorePaysItsDebtFirst() string {
	s := threads.NewSemaphore(-1)
	var a, b int
	go func() { a = 1; s.V() }()
	go func() { b = 1; s.V() }()
	s.P()
	return show(a, b)
}

// want: nws | wsn
func MonitorHandsOverAtOnce() string {
	m := threads.NewMonitor(1)
	order := ""
	leave := func(name string) { order += name; m.Exit() }
	m.Enter()
	together(func() { m.Wait(0); leave("w") },
		func() { m.Enter(); m.Signal(0); leave("s") },
		func() { m.Enter(); leave("n") })
	return order
}

// want: threads.Monitor: Exit outside the monitor; threads.Monitor: Wait(2), but the monitor has 1 conditions
func MonitorNamesMisuse() string {
	m := threads.NewMonitor(1)
	outside := caught(m.Exit)
	m.Enter()
	return outside + "; " + caught(func() { m.Wait(2) })
}
