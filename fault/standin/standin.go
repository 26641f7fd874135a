// Package standin says which symbols of other packages the rewriter replaces,
// and which it refuses.
//
// Each sub-package mirrors the symbols of one real package that need control,
// with the same names and signatures. A stand-in models its primitive, and leaves
// every decision to the scheduler in package stress. It runs only on the
// scheduler's threads, one at a time, so its state is plain memory.
package standin

import (
	"slices"
	"strings"
)

const (
	module = "github.com/synclab-kit/synclab/"
	folder = module + "fault/standin/"
)

// For says what becomes of a package-level symbol. It returns the import path of
// the package that has its stand-in, or a sentence that says why the symbol is
// refused. Both are empty if the real symbol stays.
func For(importPath, symbol string) (standinPath, refusal string) {
	p, known := packages[importPath]
	if !known {
		return "", ""
	}
	name := importPath + "." + symbol
	switch why, named := p.refused[symbol]; {
	case named:
		return "", name + " " + why
	case slices.Contains(p.swapped, symbol):
		return folder + p.standin, ""
	case p.others == "" || slices.Contains(p.kept, symbol):
		return "", ""
	}
	return "", name + " " + p.others
}

// policy is what becomes of the symbols of one package. A reason completes a
// sentence that starts with the symbol's name.
type policy struct {
	standin string // the sub-package that has the swapped symbols
	swapped []string
	kept    []string
	refused map[string]string
	others  string // the reason to refuse every symbol not named; empty keeps them
}

// Reasons that several symbols share.
const (
	unmodelled = "has no model in the scheduler, so a run that used it could not be repeated"
	ofMachine  = "depends on the machine, so a run that used it could not be repeated"
	ofGC       = "depends on the garbage collector, which the scheduler cannot control"
	ofStack    = "shows goroutine numbers or addresses, which differ from run to run"
	ofChance   = "differs from run to run; use math/rand, which the scheduler controls"
	ofInput    = "reads standard input, and a graded submission has none"
	ownSync    = "synchronizes inside the library, where the scheduler cannot see it"
)

var words = strings.Fields

var packages = map[string]policy{
	"sync": {
		standin: "sync",
		swapped: words("Cond Map Mutex NewCond Once OnceFunc OnceValue OnceValues Pool RWMutex WaitGroup"),
		kept:    words("Locker"),
		others:  unmodelled,
	},
	"sync/atomic": {
		standin: "atomic",
		swapped: words(`Bool Int32 Int64 Pointer Uint32 Uint64 Uintptr Value
			AddInt32 AddInt64 AddUint32 AddUint64 AddUintptr
			AndInt32 AndInt64 AndUint32 AndUint64 AndUintptr
			OrInt32 OrInt64 OrUint32 OrUint64 OrUintptr
			LoadInt32 LoadInt64 LoadUint32 LoadUint64 LoadUintptr LoadPointer
			StoreInt32 StoreInt64 StoreUint32 StoreUint64 StoreUintptr StorePointer
			SwapInt32 SwapInt64 SwapUint32 SwapUint64 SwapUintptr SwapPointer
			CompareAndSwapInt32 CompareAndSwapInt64 CompareAndSwapUint32
			CompareAndSwapUint64 CompareAndSwapUintptr CompareAndSwapPointer`),
		others: unmodelled,
	},
	module + "given/machine": {
		standin: "machine",
		swapped: words(`TestAndSet FutexWait FutexWake Word DisableInterrupts EnableInterrupts
			RestoreInterrupts Thread Current Sleep SleepAndRelease Ready`),
		others: unmodelled,
	},
	module + "given/threads": {
		standin: "threads",
		swapped: words("Semaphore NewSemaphore Cond NewCond Monitor NewMonitor"),
		others:  unmodelled,
	},
	"runtime": {
		standin: "runtime",
		swapped: words("Gosched Goexit GC GOMAXPROCS NumCPU NumGoroutine GOOS GOARCH LockOSThread UnlockOSThread"),
		kept:    words("Compiler Error KeepAlive PanicNilError TypeAssertionError"),
		refused: map[string]string{
			"AddCleanup": ofGC, "SetFinalizer": ofGC, "ReadMemStats": ofGC,
			"Stack": ofStack, "Caller": ofStack, "Callers": ofStack,
		},
		others: ofMachine,
	},
	"fmt": {
		standin: "fmt",
		swapped: words(`Print Printf Println Sprint Sprintf Sprintln Fprint Fprintf Fprintln
			Append Appendf Appendln Errorf`),
		refused: map[string]string{"Scan": ofInput, "Scanf": ofInput, "Scanln": ofInput},
	},
	"log": {
		standin: "log",
		swapped: words(`Logger New Default Print Printf Println Fatal Fatalf Fatalln Panic Panicf Panicln
			Output Flags SetFlags Prefix SetPrefix Writer SetOutput`),
		kept:   words("Ldate Ltime Lmicroseconds Llongfile Lshortfile LUTC Lmsgprefix LstdFlags"),
		others: unmodelled,
	},
	"log/slog": {
		standin: "slog",
		swapped: words("Debug Info Warn Error"),
		kept:    words("Attr Any Bool Duration Float64 Group Int Int64 String Time Uint64"),
		others:  "reads the real clock or takes locks that the scheduler cannot see; use slog.Info and its like, log or fmt",
	},
	"time": {
		standin: "time",
		swapped: words(`Now Since Until Sleep After AfterFunc Tick Timer NewTimer Ticker NewTicker
			Local Parse Unix UnixMilli UnixMicro`),
		refused: map[string]string{"LoadLocation": "reads the machine's time zones; use time.UTC or time.FixedZone"},
	},
	"context": {
		standin: "context",
		swapped: words(`AfterFunc Cause WithCancel WithCancelCause WithDeadline WithDeadlineCause
			WithTimeout WithTimeoutCause`),
		kept:   words("Background TODO WithValue WithoutCancel Context CancelFunc CancelCauseFunc Canceled DeadlineExceeded"),
		others: unmodelled,
	},
	"math/rand": {
		standin: "rand",
		swapped: words(`ExpFloat64 Float32 Float64 Int Int31 Int31n Int63 Int63n Intn NormFloat64
			Perm Read Seed Shuffle Uint32 Uint64`),
		kept:   words("New NewSource NewZipf Rand Source Source64 Zipf"),
		others: unmodelled,
	},
	"math/rand/v2": {
		standin: "randv2",
		swapped: words(`ExpFloat64 Float32 Float64 Int Int32 Int32N Int64 Int64N IntN N NormFloat64
			Perm Shuffle Uint Uint32 Uint32N Uint64 Uint64N UintN`),
		kept:   words("ChaCha8 New NewChaCha8 NewPCG NewZipf PCG Rand Source Zipf"),
		others: unmodelled,
	},
	"iter": {standin: "iter", swapped: words("Pull Pull2")},
	"maps": {standin: "maps", swapped: words("All Clone Collect Copy DeleteFunc Equal EqualFunc Insert Keys Values")},

	"io":            {refused: map[string]string{"Pipe": ownSync}},
	"net":           {refused: map[string]string{"Pipe": ownSync}},
	"reflect":       {refused: map[string]string{"Select": ownSync}},
	"crypto/rand":   {others: ofChance},
	"hash/maphash":  {others: ofChance},
	"os/signal":     {others: ofMachine},
	"runtime/debug": {refused: map[string]string{"Stack": ofStack, "PrintStack": ofStack}, others: ofMachine},
	"runtime/pprof": {others: ofMachine},
	"runtime/trace": {others: ofMachine},
	"weak":          {others: ofGC},

	"runtime/metrics":                {others: ofMachine},
	"testing/synctest":               {others: ownSync},
	"golang.org/x/sync/errgroup":     {others: ownSync},
	"golang.org/x/sync/semaphore":    {others: ownSync},
	"golang.org/x/sync/singleflight": {others: ownSync},
}
