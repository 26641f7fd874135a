package litmus

import (
	"sync"
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/threads"
)

type condition interface {
	Wait()
	Signal()
	Broadcast()
}

// firstWoken lets a and then b wait on c, signals once, and returns the first to
// wake, with "!" if nobody had signalled yet.
func firstWoken(mu *sync.Mutex, c condition) string {
	signalled := false
	waiting, woken := make(chan bool, 1), make(chan string, 2)
	var wg sync.WaitGroup
	for _, name := range []string{"a", "b"} {
		wg.Go(func() {
			mu.Lock()
			defer mu.Unlock()
			waiting <- true
			c.Wait()
			if !signalled {
				name = "!"
			}
			woken <- name
		})
		<-waiting
	}
	mu.Lock()
	signalled = true
	c.Signal()
	mu.Unlock()
	first := <-woken
	c.Broadcast()
	wg.Wait()
	return first
}

// want: a
func CondWakesInOrderAndNeverSpuriously() string {
	var mu sync.Mutex
	return firstWoken(&mu, sync.NewCond(&mu))
}

// want: a | b | !
func ThreadsCondWakesAnyoneAtAnyTime() string {
	var mu sync.Mutex
	return firstWoken(&mu, threads.NewCond(&mu))
}

// want: waiter | barger
func CondLetsOthersBargeIn() string {
	var mu sync.Mutex
	c := sync.Cond{L: &mu}
	first := ""
	claim := func(name string) {
		if first == "" {
			first = name
		}
		mu.Unlock()
	}
	mu.Lock()
	together(func() { c.Wait(); claim("waiter") }, func() {
		mu.Lock()
		c.Signal()
		mu.Unlock()
		mu.Lock()
		claim("barger")
	})
	return first
}

// want: deadlock
func CondForgetsASignal() string {
	c := sync.NewCond(new(sync.Mutex))
	c.Signal()
	c.Broadcast()
	c.L.Lock()
	c.Wait()
	return ""
}

// want: panic
func CondWaitWithoutTheLockIsFatal() string {
	return caught(sync.NewCond(new(sync.Mutex)).Wait)
}

// want: sync.Cond is copied
func CondNoticesACopy() string {
	c := sync.NewCond(new(sync.Mutex))
	c.Signal()
	twin := *c
	return caught(twin.Signal)
}

// want: 1 2
func WaitGroupOrdersDoneBeforeWait() string {
	var wg sync.WaitGroup
	var a, b int
	wg.Wait()
	wg.Add(2)
	go func() { a = 1; wg.Done() }()
	go func() { b = 2; wg.Done() }()
	together(wg.Wait, wg.Wait)
	return show(a, b)
}

// want: data-race
func WaitGroupAddRacesWithWait() string {
	var wg sync.WaitGroup
	go func() { wg.Add(1); pause(); wg.Done() }()
	pause()
	wg.Wait()
	return ""
}

// want: sync: negative WaitGroup counter
func WaitGroupRefusesANegativeCount() string {
	var wg sync.WaitGroup
	return caught(wg.Done)
}

// want: a a | b b
func OnceRunsOneAndHoldsTheOthers() string {
	var once sync.Once
	var winner, a, b string
	try := func(name string, saw *string) func() {
		return func() { once.Do(func() { winner = name }); *saw = winner }
	}
	together(try("a", &a), try("b", &b))
	return show(a, b)
}

// want: boom <nil> boom boom 7 7 1
func OnceCountsAPanicAsDone() string {
	var once sync.Once
	calls := 0
	boom := func() { panic("boom") }
	do := func() { once.Do(boom) }
	again := sync.OnceFunc(boom)
	value := sync.OnceValue(func() int { calls++; return 7 })
	a, b := value(), value()
	return show(caught(do), caught(do), caught(again), caught(again), a, b, calls)
}

// want: deadlock
func OnceIsNotReentrant() string {
	var once sync.Once
	once.Do(func() { once.Do(func() {}) })
	return ""
}

// want: 0 | 1
func PoolMayForget() string {
	pool := sync.Pool{New: func() any { return new(int) }}
	got := 0
	together(func() { p := new(int); *p = 1; pool.Put(p) }, func() { got = *pool.Get().(*int) })
	return show(got)
}

// want: a a | b b
func MapLoadOrStoreIsAtomic() string {
	var m sync.Map
	var a, b string
	try := func(name string, saw *string) func() {
		return func() {
			p := new(string)
			*p = name
			v, _ := m.LoadOrStore(1, p)
			*saw = *v.(*string)
		}
	}
	together(try("a", &a), try("b", &b))
	return show(a, b)
}

// want: 1 false true false true 3 true false
func MapOperations() string {
	var m sync.Map
	m.Store("k", 1)
	old, _ := m.Swap("k", 2)
	miss, hit := m.CompareAndSwap("k", 1, 9), m.CompareAndSwap("k", 2, 3)
	m.Store("j", 0)
	kept, gone := m.CompareAndDelete("j", 1), m.CompareAndDelete("j", 0)
	last, loaded := m.LoadAndDelete("k")
	m.Store("i", 0)
	m.Clear()
	_, left := m.Load("i")
	return show(old, miss, hit, kept, gone, last, loaded, left)
}

// want: ab | ba
func MapRangesInAnyOrder() string {
	var m sync.Map
	m.Store("a", 0)
	m.Store("b", 0)
	order := ""
	m.Range(func(k, _ any) bool { order += k.(string); return true })
	return order
}

// want: true | false
func GoMayRunBeforeItsParentsFirstStep() string {
	var ran atomic.Bool
	go ran.Store(true)
	return show(ran.Load())
}

// want: 0 1 | 1 0 | 1 1
func AtomicsAreSequentiallyConsistent() string {
	var x, y atomic.Int32
	var a, b int32
	together(func() { x.Store(1); a = y.Load() }, func() { y.Store(1); b = x.Load() })
	return show(a, b)
}

// want: 1 2 | 2 2
func AtomicAddIsOneStepButLoadAndStoreAreTwo() string {
	var split atomic.Uint64
	var whole int64
	add := func() { split.Store(split.Load() + 1); atomic.AddInt64(&whole, 1) }
	together(add, add)
	return show(split.Load(), whole)
}

// want: 0 | 7
func AtomicPointerPublishes() string {
	var p atomic.Pointer[int]
	got := 0
	together(func() { x := new(int); *x = 7; p.CompareAndSwap(nil, x) }, func() {
		if x := p.Load(); x != nil {
			got = *x
		}
	})
	return show(got)
}

// want: data-race
func AtomicRacesWithPlain() string {
	var x int32
	together(func() { atomic.StoreInt32(&x, 1) }, func() { x++ })
	return ""
}

// want: data-race
func AtomicLoadsOrderNothing() string {
	var flag atomic.Bool
	x := 0
	touch := func() { flag.Load(); x++; flag.Load() }
	together(touch, touch)
	return ""
}

// want: data-race
func AtomicFailedSwapsOrderNothing() string {
	var flag atomic.Bool
	x := 0
	touch := func() { flag.CompareAndSwap(true, false); x++; flag.CompareAndSwap(true, false) }
	together(touch, touch)
	return ""
}

// want: 12 14 6 false true 0 false true
func AtomicOperations() string {
	var x atomic.Uint32
	var b atomic.Bool
	x.Store(12)
	return show(x.Or(2), x.And(7), x.Swap(5), x.CompareAndSwap(4, 0), x.CompareAndSwap(5, 1),
		x.Add(^uint32(0)), b.Swap(true), b.Load())
}

// want: <nil> true 1 false true sync/atomic: store of inconsistently typed value into Value sync/atomic: swap of nil value into Value
func AtomicValueKeepsOneType() string {
	var v atomic.Value
	return show(v.Load(), v.CompareAndSwap(nil, 1), v.Swap(2), v.CompareAndSwap(1, 3), v.CompareAndSwap(2, 3),
		caught(func() { v.Store("s") }), caught(func() { v.Swap(nil) }))
}
