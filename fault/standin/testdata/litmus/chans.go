package litmus

import "sync"

// want: 1 1
func ChanUnbufferedOrdersBothWays() string {
	c := make(chan struct{})
	var x, y, a, b int
	together(func() { x = 1; c <- struct{}{}; a = y }, func() { y = 1; <-c; b = x })
	return show(a, b)
}

// want: data-race
func ChanBufferedDoesNotOrderReceiveBeforeSend() string {
	c := make(chan int, 1)
	x := 0
	together(func() { c <- 0; x++ }, func() { x++; <-c })
	return ""
}

// want: 2
func ChanOfOneIsALock() string {
	c := make(chan struct{}, 1)
	x := 0
	add := func() { c <- struct{}{}; x++; <-c }
	together(add, add)
	return show(x)
}

// want: data-race
func ChanOfTwoIsNoLock() string {
	c := make(chan int, 2)
	x := 0
	add := func() { c <- 0; x++; <-c }
	together(add, add)
	return ""
}

// want: 123 | 132 | 312
func ChanKeepsEachSendersOrder() string {
	c := make(chan string, 1)
	got := ""
	together(func() { c <- "1"; c <- "2" }, func() { c <- "3" }, func() { got = <-c + <-c + <-c })
	return got
}

// want: true | false
func ChanAboutToReceiveIsNotYetParked() string {
	c, about := make(chan int), make(chan int)
	sent := false
	together(func() { close(about); <-c }, func() {
		<-about
		select {
		case c <- 1:
			sent = true
		default:
			close(c)
		}
	})
	return show(sent)
}

// want: false false
func ChanTwoPollsNeverMeet() string {
	c := make(chan int)
	var sent, received bool
	together(func() {
		select {
		case c <- 1:
			sent = true
		default:
		}
	}, func() {
		select {
		case <-c:
			received = true
		default:
		}
	})
	return show(sent, received)
}

// want: 2 3 1 true <nil> true <nil> false
func ChanDrainsAfterClose() string {
	c := make(chan any, 3)
	c <- 1
	c <- nil
	close(c)
	n := len(c)
	a, aOK := <-c
	b, bOK := <-c
	z, zOK := <-c
	return show(n, cap(c), a, aOK, b, bOK, z, zOK)
}

// want: 1 1
func ChanCloseWakesEveryReceiver() string {
	c := make(chan int)
	var x, a, b int
	together(func() { <-c; a = x }, func() { <-c; b = x }, func() { x = 1; close(c) })
	return show(a, b)
}

// want: send on closed channel, close of closed channel, close of nil channel true
func ChanMisusePanics() string {
	c := make(chan int, 1)
	close(c)
	var none chan int
	isRuntimeError := func() (ok bool) {
		defer func() { _, ok = recover().(interface{ RuntimeError() }) }()
		close(c)
		return false
	}
	return show(caught(func() { c <- 1 })+",", caught(func() { close(c) })+",", caught(func() { close(none) }), isRuntimeError())
}

// want: data-race
func ChanCloseRacesWithSend() string {
	c := make(chan int, 1)
	together(func() { caught(func() { c <- 1 }) }, func() { close(c) })
	return ""
}

// want: deadlock
func ChanNilBlocksForEver() string {
	var c chan int
	return show(len(c), <-c)
}

// want: a | b
func SelectPicksAnyReadyCase() string {
	a, b := make(chan int, 1), make(chan int, 1)
	var none chan int
	a <- 1
	select {
	case <-a:
		return "a"
	case b <- 1:
		return "b"
	case <-none:
		return "nil"
	default:
		return "default"
	}
}

// want: deadlock
func SelectCannotMeetItself() string {
	c := make(chan int)
	select {
	case c <- 1:
	case <-c:
	}
	return ""
}

// want: 1 0 | 0 2
func SelectTakesExactlyOneCase() string {
	a, b := make(chan int), make(chan int)
	var x, y int
	together(func() {
		select {
		case a <- 1:
		case b <- 2:
		}
		close(a)
		close(b)
	}, func() { x = <-a }, func() { y = <-b })
	return show(x, y)
}

// want: 0 1 | 2 0
func SelectsMeetEachOther() string {
	a, b := make(chan int), make(chan int)
	var x, y int
	var wg sync.WaitGroup
	wg.Go(func() {
		select {
		case a <- 1:
		case x = <-b:
		}
	})
	select {
	case y = <-a:
	case b <- 2:
	}
	wg.Wait()
	return show(x, y)
}
