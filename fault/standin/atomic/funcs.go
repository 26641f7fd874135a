package atomic

import "unsafe"

// The functions of sync/atomic, which act on plain variables.
var (
	LoadInt32   = load[int32]
	LoadInt64   = load[int64]
	LoadUint32  = load[uint32]
	LoadUint64  = load[uint64]
	LoadUintptr = load[uintptr]
	LoadPointer = load[unsafe.Pointer]

	StoreInt32   = store[int32]
	StoreInt64   = store[int64]
	StoreUint32  = store[uint32]
	StoreUint64  = store[uint64]
	StoreUintptr = store[uintptr]
	StorePointer = store[unsafe.Pointer]

	SwapInt32   = swap[int32]
	SwapInt64   = swap[int64]
	SwapUint32  = swap[uint32]
	SwapUint64  = swap[uint64]
	SwapUintptr = swap[uintptr]
	SwapPointer = swap[unsafe.Pointer]

	CompareAndSwapInt32   = compareAndSwap[int32]
	CompareAndSwapInt64   = compareAndSwap[int64]
	CompareAndSwapUint32  = compareAndSwap[uint32]
	CompareAndSwapUint64  = compareAndSwap[uint64]
	CompareAndSwapUintptr = compareAndSwap[uintptr]
	CompareAndSwapPointer = compareAndSwap[unsafe.Pointer]

	AddInt32   = add[int32]
	AddInt64   = add[int64]
	AddUint32  = add[uint32]
	AddUint64  = add[uint64]
	AddUintptr = add[uintptr]

	AndInt32   = and[int32]
	AndInt64   = and[int64]
	AndUint32  = and[uint32]
	AndUint64  = and[uint64]
	AndUintptr = and[uintptr]

	OrInt32   = or[int32]
	OrInt64   = or[int64]
	OrUint32  = or[uint32]
	OrUint64  = or[uint64]
	OrUintptr = or[uintptr]
)
