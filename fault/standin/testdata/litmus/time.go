package litmus

import (
	"context"
	"errors"
	"sync/atomic"
	"time"
)

func pause() { time.Sleep(time.Millisecond) }

// want: true | false
func SleepOrdersNothing() string {
	var done atomic.Bool
	saw := false
	together(func() { done.Store(true) }, func() { pause(); saw = done.Load() })
	return show(saw)
}

// want: data-race
func SleepIsNoSynchronization() string {
	x := 0
	together(func() { x++ }, func() { pause(); x++ })
	return ""
}

// want: true true
func TimeNeverRunsShort() string {
	start := time.Now()
	pause()
	slept := time.Since(start)
	fired := <-time.After(time.Millisecond)
	return show(slept >= time.Millisecond, fired.Sub(start) >= 2*time.Millisecond)
}

// want: work | timeout
func TimeoutMayBeatASlowThread() string {
	c := make(chan int, 1)
	go func() { c <- 1 }()
	select {
	case <-c:
		return "work"
	case <-time.After(time.Microsecond):
		<-c
		return "timeout"
	}
}

// want: 0 0 true empty false false
func TimerLeavesNoStaleValue() string {
	t := time.NewTimer(time.Microsecond)
	pause()
	length, stopped, state := len(t.C), t.Stop(), "empty"
	select {
	case <-t.C:
		state = "stale"
	default:
	}
	active := t.Reset(time.Microsecond)
	<-t.C
	return show(length, cap(t.C), stopped, state, active, t.Stop())
}

// want: ready
func TimerThatIsDueIsReady() string {
	t := time.NewTimer(time.Microsecond)
	pause()
	select {
	case <-t.C:
		return "ready"
	default:
		return "not ready"
	}
}

// want: stopped | 1
func AfterFuncRunsUnlessStopped() string {
	x, c := 0, make(chan int)
	x++
	if time.AfterFunc(time.Microsecond, func() { c <- x }).Stop() {
		return "stopped"
	}
	return show(<-c)
}

// want: true empty
func TickerTicksUntilStopped() string {
	start := time.Now()
	t := time.NewTicker(100 * time.Microsecond)
	for range 3 {
		<-t.C
	}
	t.Stop()
	late := time.Since(start) >= 300*time.Microsecond
	pause()
	select {
	case <-t.C:
		return show(late, "stale")
	default:
		return show(late, "empty")
	}
}

// want: non-positive interval for NewTicker true
func TickerNeedsAnInterval() string {
	return show(caught(func() { time.NewTicker(0) }), time.Tick(0) == nil)
}

// want: 1 context canceled why <nil> <nil> v
func ContextCancelReachesChildrenOnly() string {
	root, cancelRoot := context.WithCancel(context.Background())
	defer cancelRoot()
	parent, cancel := context.WithCancelCause(root)
	child, cancelChild := context.WithCancel(context.WithValue(parent, "k", "v"))
	defer cancelChild()
	x := 0
	go func() { x = 1; cancel(errors.New("why")) }()
	<-child.Done()
	return show(x, child.Err(), context.Cause(child), root.Err(), context.Cause(context.WithoutCancel(child)), child.Value("k"))
}

// want: context canceled | context deadline exceeded
func ContextDeadlineRacesWithCancel() string {
	ctx, cancel := context.WithTimeout(context.Background(), time.Millisecond)
	cancel()
	<-ctx.Done()
	return show(ctx.Err())
}

// want: context deadline exceeded true
func ContextKeepsTheEarlierDeadline() string {
	parent, cancel := context.WithTimeout(context.Background(), time.Microsecond)
	defer cancel()
	child, cancelChild := context.WithTimeout(parent, time.Hour)
	defer cancelChild()
	<-child.Done()
	a, _ := parent.Deadline()
	b, _ := child.Deadline()
	return show(child.Err(), a.Equal(b))
}

// want: ran | stopped
func ContextAfterFuncRunsUnlessStopped() string {
	ctx, cancel := context.WithCancel(context.Background())
	c := make(chan string, 1)
	stop := context.AfterFunc(ctx, func() { c <- "ran" })
	together(cancel, func() {
		if stop() {
			c <- "stopped"
		}
	})
	return <-c
}

type ownContext struct {
	context.Context
	done chan struct{}
}

func (c ownContext) Done() <-chan struct{} { return c.done }

func (c ownContext) Err() error {
	select {
	case <-c.done:
		return context.Canceled
	default:
		return nil
	}
}

// want: context canceled
func ContextFollowsAParentOfAnyType() string {
	parent := ownContext{context.Background(), make(chan struct{})}
	child, cancel := context.WithCancel(parent)
	defer cancel()
	close(parent.done)
	<-child.Done()
	return show(child.Err())
}
