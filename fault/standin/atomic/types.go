package atomic

// Integer stands in for each of the integer types. It has the layout of T.
type Integer[T integer] struct {
	v T `trace:"value"`
}

// Int32 stands in for atomic.Int32.
type Int32 = Integer[int32]

// Int64 stands in for atomic.Int64.
type Int64 = Integer[int64]

// Uint32 stands in for atomic.Uint32.
type Uint32 = Integer[uint32]

// Uint64 stands in for atomic.Uint64.
type Uint64 = Integer[uint64]

// Uintptr stands in for atomic.Uintptr.
type Uintptr = Integer[uintptr]

// Load returns the value.
func (x *Integer[T]) Load() T { return load(&x.v) }

// Store sets the value.
func (x *Integer[T]) Store(v T) { store(&x.v, v) }

// Swap sets the value, and returns the old one.
func (x *Integer[T]) Swap(v T) T { return swap(&x.v, v) }

// CompareAndSwap sets the value if it is old, and reports whether it was.
func (x *Integer[T]) CompareAndSwap(old, v T) bool { return compareAndSwap(&x.v, old, v) }

// Add returns the new value.
func (x *Integer[T]) Add(delta T) T { return add(&x.v, delta) }

// And returns the old value.
func (x *Integer[T]) And(mask T) T { return and(&x.v, mask) }

// Or returns the old value.
func (x *Integer[T]) Or(mask T) T { return or(&x.v, mask) }

// Bool stands in for atomic.Bool.
type Bool struct {
	v bool `trace:"value"`
}

// Load returns the value.
func (x *Bool) Load() bool { return load(&x.v) }

// Store sets the value.
func (x *Bool) Store(v bool) { store(&x.v, v) }

// Swap sets the value, and returns the old one.
func (x *Bool) Swap(v bool) bool { return swap(&x.v, v) }

// CompareAndSwap sets the value if it is old, and reports whether it was.
func (x *Bool) CompareAndSwap(old, v bool) bool { return compareAndSwap(&x.v, old, v) }

// Pointer stands in for atomic.Pointer.
type Pointer[T any] struct {
	v *T `trace:"value"`
}

// Load returns the value.
func (x *Pointer[T]) Load() *T { return load(&x.v) }

// Store sets the value.
func (x *Pointer[T]) Store(v *T) { store(&x.v, v) }

// Swap sets the value, and returns the old one.
func (x *Pointer[T]) Swap(v *T) *T { return swap(&x.v, v) }

// CompareAndSwap sets the value if it is old, and reports whether it was.
func (x *Pointer[T]) CompareAndSwap(old, v *T) bool { return compareAndSwap(&x.v, old, v) }
