// want: invariant
// loses: others-run interrupts-on two-instances

//go:build ignore

// Lock only disables interrupts, so nothing else runs until Unlock.
package interruptlock

import "github.com/synclab-kit/synclab/given/machine"

type Mutex struct{}

func New() *Mutex { return &Mutex{} }

func (m *Mutex) Lock() { machine.DisableInterrupts() }

func (m *Mutex) Unlock() { machine.EnableInterrupts() }
