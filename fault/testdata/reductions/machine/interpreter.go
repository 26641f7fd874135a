// Package machine runs small programs over every primitive. It is rewritten as an answer is.
package machine

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/synclab-kit/synclab/given/machine"
	"github.com/synclab-kit/synclab/given/threads"
)

// Op is an instruction. Each works on the register of its thread.
type Op uint8

// The instructions, by the primitive that they are about.
const (
	Load Op = iota
	Store
	Add
	Compare
	Spin
	Locked
	Nested
	Try
	Lock
	Unlock
	Wait
	Signal
	BareSignal
	Broadcast
	LightWait
	LightSignal
	Read
	Write
	P
	V
	FutexWait
	FutexWake
	Link
	Conditional
	MonitorWait
	MonitorSignal
	Once
	Done
	Join
	Send
	Receive
	Offer
	Meet
	Select
	Close
	Cancel
	Err
	Masked
	Sleep
	Ready
	MapStore
	MapLoad
	PoolPut
	PoolGet
	Publish
	Consume
	Plain
	Go
	Push
	Pop
	Ops
)

// Spy is told of each instruction that has ended.
type Spy interface{ After() }

type node struct {
	value int
	next  *node
}

// Machine is what the threads share.
type Machine struct {
	word, flag          atomic.Uint32
	first, second       sync.Mutex
	guarded, inner      int
	cond                sync.Cond
	light               *threads.Cond
	rw                  sync.RWMutex
	shared              int
	permits             *threads.Semaphore
	linked              machine.Word
	monitor             *threads.Monitor
	inside              int
	once                sync.Once
	chosen              int
	group               sync.WaitGroup
	slot, meeting, stop chan int
	ctx                 context.Context
	cancel              func()
	masked              int
	sleeper             *machine.Thread
	table               sync.Map
	pool                sync.Pool
	published           int
	top                 atomic.Pointer[node]
}

// New makes only as much as the instructions need, so that the rest cannot hide its state.
func New(ops []Op) *Machine {
	m := &Machine{permits: threads.NewSemaphore(0), monitor: threads.NewMonitor(1)}
	m.cond.L, m.light = &m.first, threads.NewCond(&m.first)
	m.group.Add(1)
	for _, op := range ops {
		switch {
		case op >= Send && op <= Close && m.slot == nil:
			m.slot, m.meeting, m.stop = make(chan int, 1), make(chan int), make(chan int)
		case (op == Cancel || op == Err) && m.ctx == nil:
			m.ctx, m.cancel = context.WithCancel(context.Background())
		}
	}
	return m
}

// Run runs a program, and returns its register.
func (m *Machine) Run(register int, program []Op, spy Spy) int {
	for _, op := range program {
		register = (2*register + m.do(op, register)) % 7
		spy.After()
	}
	return register
}

func number(b bool) int {
	if b {
		return 1
	}
	return 0
}

func swap(p *int, v int) int {
	old := *p
	*p = v
	return old
}

func (m *Machine) do(op Op, r int) int {
	switch op {
	case Load:
		return int(m.word.Load())
	case Store:
		m.word.Store(uint32(r))
	case Add:
		return int(m.word.Add(1))
	case Compare:
		return number(m.word.CompareAndSwap(0, uint32(r)))
	case Spin:
		for m.word.Load() == 0 {
		}
	case Locked:
		m.first.Lock()
		defer m.first.Unlock()
		return swap(&m.guarded, r) + int(m.word.Load())
	case Nested:
		a, b := &m.first, &m.second
		if r%2 == 0 {
			a, b = b, a
		}
		a.Lock()
		defer a.Unlock()
		b.Lock()
		defer b.Unlock()
		return swap(&m.inner, r)
	case Try:
		if m.first.TryLock() {
			defer m.first.Unlock()
			return 1 + swap(&m.guarded, r)
		}
	case Lock:
		m.first.Lock()
	case Unlock:
		m.first.Unlock()
	case Wait, LightWait:
		m.first.Lock()
		defer m.first.Unlock()
		if op == Wait {
			m.cond.Wait()
		} else {
			m.light.Wait()
		}
		return swap(&m.guarded, r)
	case Signal, Broadcast, LightSignal:
		m.first.Lock()
		defer m.first.Unlock()
		switch op {
		case Signal:
			m.cond.Signal()
		case Broadcast:
			m.cond.Broadcast()
		default:
			m.light.Signal()
		}
		return swap(&m.guarded, r)
	case BareSignal:
		m.cond.Signal()
	case Read:
		m.rw.RLock()
		defer m.rw.RUnlock()
		return m.shared
	case Write:
		m.rw.Lock()
		defer m.rw.Unlock()
		return swap(&m.shared, r)
	case P:
		m.permits.P()
	case V:
		m.permits.V()
	case FutexWait:
		machine.FutexWait(&m.word, 0)
	case FutexWake:
		return machine.FutexWake(&m.word, 1)
	case Link:
		return int(m.linked.LoadLinked())
	case Conditional:
		return number(m.linked.StoreConditional(uint32(r)))
	case MonitorWait, MonitorSignal:
		m.monitor.Enter()
		defer m.monitor.Exit()
		if op == MonitorWait {
			m.monitor.Wait(0)
		} else {
			m.monitor.Signal(0)
		}
		return swap(&m.inside, r)
	case Once:
		m.once.Do(func() { m.chosen = r })
		return m.chosen
	case Done:
		m.group.Done()
	case Join:
		m.group.Wait()
	case Send:
		m.slot <- r
	case Receive:
		return <-m.slot
	case Offer:
		m.meeting <- r
	case Meet:
		return <-m.meeting
	case Select:
		select {
		case v := <-m.slot:
			return v
		case m.meeting <- r:
			return 1
		case <-m.stop:
			return 2
		}
	case Close:
		close(m.stop)
	case Cancel:
		m.cancel()
	case Err:
		return number(m.ctx.Err() != nil)
	case Masked, Sleep, Ready:
		defer machine.RestoreInterrupts(machine.DisableInterrupts())
		if op == Sleep {
			m.sleeper = machine.Current()
			machine.Sleep()
		} else if op == Ready && m.sleeper != nil {
			machine.Ready(m.sleeper)
		}
		return swap(&m.masked, r)
	case MapStore:
		m.table.Store(0, r)
	case MapLoad:
		v, _ := m.table.Load(0)
		n, _ := v.(int)
		return n
	case PoolPut:
		m.pool.Put(r)
	case PoolGet:
		n, _ := m.pool.Get().(int)
		return n
	case Publish:
		m.published = r
		m.flag.Store(1)
	case Consume:
		if m.flag.Load() == 1 {
			return m.published
		}
	case Plain:
		return m.guarded
	case Go:
		go m.word.Store(uint32(r + 1))
	case Push:
		n := &node{value: r}
		for n.next = m.top.Load(); !m.top.CompareAndSwap(n.next, n); {
			n.next = m.top.Load()
		}
	case Pop:
		if n := m.top.Load(); n != nil && m.top.CompareAndSwap(n, n.next) {
			return n.value
		}
	}
	return 0
}
