// want: full

//go:build ignore

// Odd but legal: the word is a spin lock around a plain value.
package atomics

import "github.com/synclab-kit/synclab/given/machine"

type Uint32 struct {
	busy  machine.Word
	value uint32
}

func New() *Uint32 { return &Uint32{} }

func (u *Uint32) update(f func(uint32) uint32) (old uint32) {
	for u.busy.LoadLinked() != 0 || !u.busy.StoreConditional(1) {
	}
	old, u.value = u.value, f(u.value)
	for {
		if u.busy.LoadLinked(); u.busy.StoreConditional(0) {
			return old
		}
	}
}

func (u *Uint32) Load() uint32         { return u.Add(0) }
func (u *Uint32) TestAndSet() uint32   { return u.Swap(1) }
func (u *Uint32) Swap(v uint32) uint32 { return u.update(func(uint32) uint32 { return v }) }
func (u *Uint32) Add(d uint32) uint32  { return u.update(func(v uint32) uint32 { return v + d }) + d }

func (u *Uint32) CompareAndSwap(old, v uint32) bool {
	return old == u.update(func(now uint32) uint32 {
		if now == old {
			return v
		}
		return now
	})
}
