// want: invariant
// loses: spurious-failures, long-and-wide

//go:build ignore

// Add gives up after 100 failed stores.
package atomics

import "github.com/synclab-kit/synclab/given/machine"

type Uint32 struct{ word machine.Word }

func New() *Uint32 { return &Uint32{} }

func (u *Uint32) Load() uint32 { return u.word.LoadLinked() }

func (u *Uint32) TestAndSet() uint32 { return u.Swap(1) }

func (u *Uint32) Swap(v uint32) uint32 {
	for {
		old := u.word.LoadLinked()
		if u.word.StoreConditional(v) {
			return old
		}
	}
}

func (u *Uint32) CompareAndSwap(old, v uint32) bool {
	for u.word.LoadLinked() == old {
		if u.word.StoreConditional(v) {
			return true
		}
	}
	return false
}

func (u *Uint32) Add(delta uint32) uint32 {
	for range 100 {
		if sum := u.word.LoadLinked() + delta; u.word.StoreConditional(sum) {
			return sum
		}
	}
	return u.Load()
}
