// Package races has programs whose names say whether they have a data race.
package races

import (
	"bytes"
	"container/list"
	"container/ring"
	"fmt"
	"maps"
	"slices"
	"sort"
	"strings"
	"sync"
	"sync/atomic"
)

func both(f, g func()) {
	var wg sync.WaitGroup
	wg.Add(2)
	go func() { f(); wg.Done() }()
	go func() { g(); wg.Done() }()
	wg.Wait()
}

// use keeps the compiler from dropping a read.
//
//go:noinline
func use[T any](T) {}

type point struct{ x, y int8 }

//go:noinline
func (p point) copied() int8      { return p.x }
func (p *point) viaPointer() int8 { return p.x }

type box struct {
	point
	*list.List
	mu  sync.Mutex
	n   int
	arr [2]int
	s   []int
	m   map[int]int
}

func newBox() *box {
	return &box{List: list.New(), s: append(make([]int, 0, 4), 2, 1), m: map[int]int{1: 1}}
}

func (b *box) lock() int   { b.mu.Lock(); return 0 }
func (b *box) unlock() int { b.mu.Unlock(); return 0 }
func (b *box) write()      { b.lock(); b.n++; b.unlock() }

var global, constant = 0, 1

func RacyField()           { b := newBox(); both(func() { b.n++ }, func() { use(b.n) }) }
func SafeNeighbours()      { b := newBox(); both(func() { b.x++ }, func() { b.y++ }) }
func SafeReads()           { b := newBox(); both(func() { use(b.n + constant) }, func() { use(b.n + constant) }) }
func SafeLocked()          { b := newBox(); both(b.write, b.write) }
func RacyGlobal()          { both(func() { global = 1 }, func() { use(global) }) }
func RacyCaptured()        { n := 0; both(func() { n = 1 }, func() { use(n) }) }
func RacyPointer()         { n := 0; p := &n; both(func() { *p = 1 }, func() { use(n) }) }
func RacyStructCopy()      { b := newBox(); both(func() { b.y = 1 }, func() { use(b.point) }) }
func RacyStructStore()     { b := newBox(); both(func() { b.point = point{} }, func() { use(b.y) }) }
func RacyValueReceiver()   { b := newBox(); both(func() { b.y = 1 }, func() { use(b.copied()) }) }
func SafePointerReceiver() { b := newBox(); both(func() { b.y = 1 }, func() { use(b.viaPointer()) }) }
func RacyMethodValue()     { b := newBox(); both(func() { b.y = 1 }, func() { use(b.copied) }) }
func RacyEmbeddedPointer() {
	b := newBox()
	both(func() { b.List = list.New() }, func() { use(b.Len) })
}
func SafeAddress() { b := newBox(); both(func() { b.n = 1 }, func() { use(&b.n) }) }
func SafeArrayElements() {
	b := newBox()
	both(func() { b.arr[0] = 1 }, func() { b.arr[1] = len(b.arr) })
}
func SafeArraySlicing()  { b := newBox(); both(func() { b.arr[0] = 1 }, func() { use(b.arr[:]) }) }
func RacyIndexOfTarget() { b := newBox(); both(func() { b.n = 1 }, func() { b.arr[b.n] = 1 }) }
func RacySecondTarget()  { b := newBox(); both(func() { b.x, b.n = 1, 1 }, func() { use(b.n) }) }
func RacyCommaOK()       { b := newBox(); both(func() { b.n, _ = b.m[1] }, func() { use(b.n) }) }

func RacyTuple() {
	b := newBox()
	both(func() { _, b.n = func() (int, int) { return 1, 2 }() }, func() { use(b.n) })
}

func RacyValueReceiverOfInterface() {
	p := &point{}
	var i interface{ copied() int8 } = p
	both(func() { p.y = 1 }, func() { use(i.copied()) })
}

func RacyElement()     { b := newBox(); both(func() { b.s[0] = 1 }, func() { use(b.s[0]) }) }
func SafeElements()    { b := newBox(); both(func() { b.s[0] = 1 }, func() { b.s[1] = len(b.s) }) }
func RacySliceHeader() { b := newBox(); both(func() { b.s = nil }, func() { use(len(b.s)) }) }
func RacyAppend() {
	b := newBox()
	both(func() { use(append(b.s, 1)) }, func() { use(append(b.s, 2)) })
}
func SafeAppendBeside() { b := newBox(); both(func() { use(append(b.s, 1)) }, func() { b.s[0] = 1 }) }
func RacyAppendGrows() {
	b := newBox()
	both(func() { use(append(b.s, 1, 2, 3)) }, func() { b.s[0] = 1 })
}
func RacyAppendSource() {
	b := newBox()
	both(func() { use(append([]int{1}, b.s...)) }, func() { b.s[0] = 1 })
}
func RacyCopy()      { b := newBox(); both(func() { copy(b.s, []int{1}) }, func() { use(b.s[0]) }) }
func SafeShortCopy() { b := newBox(); both(func() { copy(b.s, []int{1}) }, func() { use(b.s[1]) }) }
func RacyString()    { s := []byte("ab"); both(func() { s[1] = 1 }, func() { use(string(s)) }) }
func RacySort()      { b := newBox(); both(func() { sort.Ints(b.s) }, func() { use(b.s[0]) }) }
func RacySlicesContains() {
	b := newBox()
	both(func() { b.s[0] = 1 }, func() { use(slices.Contains(b.s, 9)) })
}
func RacySlicesDelete() {
	b := newBox()
	both(func() { use(slices.Delete(b.s, 0, 1)) }, func() { use(b.s[0]) })
}
func SafeSlicesDelete() {
	b := newBox()
	both(func() { use(slices.Delete(b.s, 1, 2)) }, func() { use(b.s[0]) })
}
func SafeSlicesInsert() {
	b := newBox()
	both(func() { use(slices.Insert(b.s, 1, 2)) }, func() { use(b.s[0]) })
}
func SafeSlicesClip() { b := newBox(); both(func() { b.s[0] = 1 }, func() { use(slices.Clip(b.s)) }) }
func RacyPrinting()   { b := newBox(); both(func() { b.s[0] = 1 }, func() { use(fmt.Sprint(b.s)) }) }

func RacyRangeValues() {
	b := newBox()
	both(func() { b.s[1] = 1 }, func() {
		for _, v := range b.s {
			use(v)
		}
	})
}

func SafeRangeIndexesAndBreak() {
	b := newBox()
	both(func() { b.s[1], b.arr[0] = 1, 1 }, func() {
		for i := range b.s {
			use(i)
		}
		for i := range b.arr {
			use(i)
		}
		for _, v := range b.s {
			use(v)
			break
		}
	})
}

func RacyMapKeys()   { b := newBox(); both(func() { b.m[2] = 1 }, func() { use(b.m[1]) }) }
func RacyMapLength() { b := newBox(); both(func() { delete(b.m, 1) }, func() { use(len(b.m)) }) }
func RacyMapUpdate() { b := newBox(); both(func() { b.m[1]++ }, func() { use(b.m[2]) }) }
func RacyMapClear()  { b := newBox(); both(func() { clear(b.m) }, func() { use(b.m[2]) }) }
func RacyMapsKeys() {
	b := newBox()
	both(func() { b.m[1] = 2 }, func() { use(slices.Collect(maps.Keys(b.m))) })
}
func SafeMapReads() { b := newBox(); both(func() { use(b.m[2]) }, func() { use(b.m[1] + len(b.m)) }) }

func RacyMapRange() {
	b := newBox()
	both(func() { b.m[1] = 2 }, func() {
		for range b.m {
		}
	})
}

func RacyList()      { b := newBox(); both(func() { b.PushBack(1) }, func() { use(b.Len()) }) }
func SafeListReads() { b := newBox(); both(func() { use(b.Front()) }, func() { use(b.Len()) }) }
func RacyListLinks() {
	b := newBox()
	e := b.PushBack(1)
	both(func() { b.PushBack(2) }, func() { use(e.Next()) })
}
func SafeListValue() {
	b := newBox()
	e := b.PushBack(1)
	both(func() { b.PushBack(2) }, func() { use(e.Value) })
}
func RacyDeferredUse() {
	b := newBox()
	both(func() { defer b.unlock(); defer b.Init(); b.lock() }, func() { use(b.Len()) })
}
func RacyRing()   { r := ring.New(2); both(func() { r.Link(ring.New(1)) }, func() { use(r.Next()) }) }
func RacyBuffer() { var b bytes.Buffer; both(func() { b.WriteByte(1) }, func() { use(b.Len()) }) }
func RacyBuilder() {
	var b strings.Builder
	both(func() { fmt.Fprint(&b, 1) }, func() { use(b.Len()) })
}

func SafeDeferredUnderLock() {
	b := newBox()
	f := func() { defer b.unlock(); defer b.Init(); defer delete(b.m, 1); b.lock() }
	both(f, f)
}

// A variable is read after the calls of its statement, and written after those too.

func SafeReadAfterLock()    { b := newBox(); both(b.write, func() { use(b.n + b.lock()); b.unlock() }) }
func RacyReadAfterUnlock()  { b := newBox(); both(b.write, func() { b.lock(); use(b.n + b.unlock()) }) }
func SafeUpdateAfterLock()  { b := newBox(); both(b.write, func() { b.n += b.lock(); b.unlock() }) }
func RacyWriteAfterUnlock() { b := newBox(); both(b.write, func() { b.lock(); b.n = b.unlock() }) }

func SafeWriteAfterReceive() {
	b, c := newBox(), make(chan int)
	both(func() { b.n, b.m[1], b.s = 1, 1, []int{0}; c <- 1; c <- 2; b.x = 1; c <- 3 }, func() {
		b.s[0], b.m[b.n] = b.n, <-c
		b.n, _ = <-c
		select {
		case b.arr[b.x] = <-c:
		}
	})
}

func SafeGoOperands() {
	b, done := newBox(), make(chan bool)
	go func(n int) { use(n); done <- true }(b.n)
	b.n++
	<-done
}

func SafeLoopVariables() {
	var wg sync.WaitGroup
	for i := 0; i < 2; i++ {
		wg.Go(func() { use(i) })
	}
	wg.Wait()
}

func RacyNamedResult() {
	done := make(chan bool)
	use(func() (n int) {
		go func() { use(n); done <- true }()
		return 1
	}())
	<-done
}

func RacyAtomicAndPlain() {
	n := new(int32)
	both(func() { atomic.StoreInt32(n, 1) }, func() { use(*n) })
}

func SafePublished() {
	var p atomic.Pointer[box]
	both(func() { b := newBox(); b.n = 1; p.Store(b) }, func() {
		if b := p.Load(); b != nil {
			b.n++
		}
	})
}
