package threads_test

import (
	"sync"
	"testing"
	"testing/synctest"

	"github.com/stretchr/testify/assert"

	"github.com/synclab-kit/synclab/given/threads"
)

// start runs f until it returns or blocks.
func start(f func()) {
	go f()
	synctest.Wait()
}

func TestVGoesToTheLongestWaiter(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := threads.NewSemaphore(1)
		passed := make(chan int, 4)
		for i := range 4 {
			start(func() { s.P(); passed <- i })
		}
		for i := range 4 {
			assert.Len(t, passed, 1)
			assert.Equal(t, i, <-passed)
			start(s.V)
		}
		s.P() // the last V was kept
	})
}

func TestANegativeSemaphorePaysItsDebtFirst(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := threads.NewSemaphore(-1)
		passed := make(chan bool, 1)
		start(func() { s.P(); passed <- true })
		start(s.V)
		assert.Empty(t, passed)
		start(s.V)
		assert.Len(t, passed, 1)
	})
}

func TestCondWakesOneOrAll(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var mu sync.Mutex
		c := threads.NewCond(&mu)
		c.Signal() // not remembered
		woken := make(chan bool, 3)
		for range 3 {
			start(func() {
				mu.Lock()
				defer mu.Unlock()
				c.Wait()
				woken <- true
			})
		}
		assert.Empty(t, woken)
		start(c.Signal)
		assert.Len(t, woken, 1)
		start(c.Broadcast)
		assert.Len(t, woken, 3)
	})
}

func TestMonitorRunsWaiterThenSignallerThenNewcomer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		m := threads.NewMonitor(2)
		var order []string
		leave := func(who string) {
			order = append(order, who)
			m.Exit()
		}
		start(func() { m.Enter(); m.Wait(1); leave("waiter") })
		m.Enter()
		start(func() { m.Enter(); leave("newcomer") })
		m.Signal(0)
		assert.Empty(t, order)
		m.Signal(1)
		leave("signaller")
		m.Enter()
		assert.Equal(t, []string{"waiter", "signaller", "newcomer"}, order)
	})
}

func TestMonitorNamesMisuse(t *testing.T) {
	m := threads.NewMonitor(1)
	assert.PanicsWithValue(t, "threads.Monitor: Exit outside the monitor", m.Exit)
	assert.PanicsWithValue(t, "threads.Monitor: Signal outside the monitor", func() { m.Signal(0) })
	m.Enter()
	assert.PanicsWithValue(t, "threads.Monitor: Wait(1), but the monitor has 1 conditions", func() { m.Wait(1) })
	assert.PanicsWithValue(t, "threads.NewMonitor: the number of conditions is -1", func() { threads.NewMonitor(-1) })
}
