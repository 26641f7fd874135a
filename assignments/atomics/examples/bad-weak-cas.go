// want: invariant
// loses: compare-and-swap mixed

//go:build ignore

// CompareAndSwap takes a failed store to mean that the value differs.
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
	return u.word.LoadLinked() == old && u.word.StoreConditional(v)
}

func (u *Uint32) Add(delta uint32) uint32 {
	for {
		sum := u.word.LoadLinked() + delta
		if u.word.StoreConditional(sum) {
			return sum
		}
	}
}
