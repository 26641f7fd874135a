package machine

// DisableInterrupts turns interrupts off, and reports whether they were on. While
// they are off, the calling thread keeps the one simulated processor until it
// sleeps. The state belongs to the thread: others run with their own while it
// sleeps, and it wakes with interrupts still off.
//
// It works only under the scheduler, and panics in a plain program.
func DisableInterrupts() (wereOn bool) { panic(simulatedOnly("DisableInterrupts")) }

// EnableInterrupts turns interrupts on. Calls do not nest: one undoes any number
// of DisableInterrupts.
//
// It works only under the scheduler, and panics in a plain program.
func EnableInterrupts() { panic(simulatedOnly("EnableInterrupts")) }

// RestoreInterrupts turns interrupts on or off. Pass it what DisableInterrupts
// returned.
//
// It works only under the scheduler, and panics in a plain program.
func RestoreInterrupts(on bool) { panic(simulatedOnly("RestoreInterrupts")) } //nolint:revive // the name documents the parameter

// Priority returns the priority that t runs at now, which is the last one set.
// Of the threads that can run, one with the highest priority does.
//
// It works only under the scheduler, and panics in a plain program.
func (t *Thread) Priority() int { panic(simulatedOnly("Thread.Priority")) }

// SetPriority changes the priority that t runs at. The old one is not kept: to
// lend a priority, remember what to go back to.
//
// It works only under the scheduler, and panics in a plain program.
func (t *Thread) SetPriority(priority int) { panic(simulatedOnly("Thread.SetPriority")) } //nolint:revive // the name documents the parameter

func simulatedOnly(name string) string {
	return "machine." + name + " needs synclab's simulated processor, which a plain Go program does not have; " +
		"run this code through the assignment's test or the grader"
}
