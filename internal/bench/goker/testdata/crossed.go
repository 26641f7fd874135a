package main

import (
	"os"
	"runtime/pprof"
	"sync"
	"time"
)

func init() {
	register("Crossed", Crossed)
}

func take(first, second *sync.Mutex) {
	first.Lock()
	second.Lock()
	second.Unlock()
	first.Unlock()
}

func Crossed() {
	prof := pprof.Lookup("goroutineleak")
	defer func() {
		time.Sleep(time.Second)
		prof.WriteTo(os.Stdout, 2)
	}()
	for i := 0; i <= 100000; i++ {
		var a, b sync.Mutex
		go take(&a, &b)
		go take(&b, &a)
	}
}
