package main

import (
	"os"
	"runtime/pprof"
	"sync"
	"time"
)

func init() {
	register("Ordered", Ordered)
}

func take(first, second *sync.Mutex) {
	first.Lock()
	second.Lock()
	second.Unlock()
	first.Unlock()
}

func Ordered() {
	prof := pprof.Lookup("goroutineleak")
	defer func() {
		time.Sleep(time.Second)
		prof.WriteTo(os.Stdout, 2)
	}()
	for i := 0; i <= 100000; i++ {
		var a, b sync.Mutex
		go take(&a, &b)
		go take(&a, &b)
	}
}
