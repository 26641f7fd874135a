package hook

import (
	"unsafe"

	"github.com/synclab-kit/synclab/stress"
)

// Load reports a read of *p, and makes it.
func Load[T any](p *T, site int) T {
	stress.Current().ReadVariable(p, unsafe.Pointer(p), unsafe.Sizeof(*p), site)
	return Saw(*p)
}

// Read reports that *p is about to be read.
func Read[T any](p *T, site int) *T {
	t := stress.Current()
	if t.ReadVariable(p, unsafe.Pointer(p), unsafe.Sizeof(*p), site); t.Trail() != nil && p != nil {
		Saw(*p)
	}
	return p
}

// Write reports that *p is about to be written.
func Write[T any](p *T, site int) *T {
	stress.Current().WriteVariable(p, unsafe.Pointer(p), unsafe.Sizeof(*p), site)
	return p
}

// Receiver reports the copy of *p that is made when a value method of T is called
// through an interface that holds a p of type *T.
func Receiver[T, I any](v I, site int) I {
	if p, ok := any(v).(*T); ok {
		Read(p, site)
	}
	return v
}

// bytesPerStep is how much memory can be cleared or copied in the time of a step.
const bytesPerStep = 512

// work charges the search for handling n values of type T in bulk.
func work[T any](n int) {
	var v *T
	if steps := n * int(unsafe.Sizeof(*v)) / bytesPerStep; steps > 0 {
		stress.Current().Work(steps)
	}
}

// Variable is the memory of a variable of any type.
type Variable struct {
	at   unsafe.Pointer
	size uintptr
}

// VariableAt returns the memory of *p.
func VariableAt[T any](p *T) Variable { return Variable{unsafe.Pointer(p), unsafe.Sizeof(*p)} }

// Read reports a read of v.
func (v Variable) Read(site int) { stress.Current().Read(v.at, v.size, site) }
