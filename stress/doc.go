// Package stress runs concurrent code under a deterministic scheduler.
//
// Threads are coroutines, and one runs at a time. Code under test calls into
// its [Thread] before every synchronizing operation; package fault rewrites
// ordinary Go to do so. [Explore] runs a [Scenario] on many schedules, and
// [Replay] runs one of them again with a trace.
//
// A schedule is the list of places where a run leaves the default policy: keep
// running the current thread and, when it cannot go on, take the next in turn.
// Budgets count schedules and steps, so results never depend on the machine.
package stress
