package program

import (
	"runtime"
	"sync"
)

type pipe[T any] chan T

func (p pipe[T]) fill(values ...T) {
	for _, v := range values {
		p <- v
	}
	close(p)
}

func drain[C ~chan T | ~<-chan T, T any](c C) (all []T) {
	for v := range c {
		all = append(all, v)
	}
	return all
}

func CaseChannels() {
	p := make(pipe[any])
	go p.fill(1, "two", nil)
	say(drain[pipe[any], any](p))
	cc := make(chan chan<- flag, 1)
	flags := make(chan flag, 2)
	cc <- flags
	<-cc <- len(cc) == 0
	say(len(flags), cap(flags), <-flags)
	try(func() { close(p) })
	try(func() { p <- 1 })
	type local struct{ n int }
	locals := make(chan local, 1)
	{
		v := local{1}
		type local string
		locals <- v
		say(<-locals, local("shadowed"))
	}
}

func CaseReadFollowsReceive() {
	n, done := &node{m: map[int]int{}, items: []int{0}}, make(chan int)
	go func() { n.n, n.m[0], n.items = 1, 2, []int{4}; done <- 8 }()
	say(n.n + n.m[0] + n.items[0] + <-done)
}

func pick(a, b chan int) int {
	select {
	case v := <-a:
		return v
	case b <- 1:
		return -1
	}
}

func forever() int { select {} }

func CaseSelect() {
	n := &node{}
	a, b := make(chan int, 1), make(chan int, 1)
	channel := func(name string, c chan int) chan int { say(name); return c }
	a <- 5
	var ok flag
	select {
	case channel("first", nil) <- loud("value", 1):
	case n.arr[loud("target", 1)], ok = <-channel("second", a):
	case n.arr[loud("never", 0)] = (<-channel("third", b)):
	}
	say(n.arr, ok, pick(a, b), pick(b, nil))
loop:
	for i := range 4 {
	choice:
		select {
		default:
			if i == 0 {
				break choice
			}
			if i == 1 {
				break
			}
			close(a)
			continue
		case v, open := <-a:
			say(i, v, open)
			break loop
		}
		say("after", i)
	}
	select {
	default:
	}
	_ = forever
}

func CaseGo() {
	n := &node{}
	out := make(chan any)
	show := func(values ...any) { out <- values }
	go show(n.n, n.bump(), nil, 1.5)
	say(<-out)
	go show(n.two())
	say(<-out)
	go show([]any{1, 2}...)
	say(<-out)
	k := 40
	go func(f flag, big int64, ratio float32, id func(int) int) { out <- []any{f, big, ratio, id(1)} }(k > 0, 1<<k, 1, same)
	k = 0
	say(<-out)
	go same(n)
	go same[int](1)
	go recover()
	go println("to the trace")
	go close(out)
	say(<-out)
}

func CaseGoexit() {
	var wg sync.WaitGroup
	wg.Add(1)
	go func() {
		defer wg.Done()
		func() {
			defer func() { say("sees", recover()); say("goes on") }()
			runtime.Goexit()
		}()
		say("unreachable")
	}()
	wg.Wait()
}
