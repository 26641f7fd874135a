package litmus

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"log"
	"maps"
	"math/rand"
	randv2 "math/rand/v2"
	"runtime"
	"slices"
	"sync"
)

// want: 0 | 1 | 2
func RandReachesEveryValue() string { return show(rand.Intn(3)) }

// want: [0 1] true | [0 1] false | [1 0] true | [1 0] false
func RandV2ReachesEveryValue() string { return show(randv2.Perm(2), randv2.Float64() < 0.5) }

// want: invalid argument to Intn invalid argument to IntN
func RandNeedsARange() string {
	return show(caught(func() { rand.Intn(0) }), caught(func() { randv2.IntN(-1) }))
}

// want: <nil>
func GoexitRunsDefersAndIsNoPanic() string {
	c := make(chan any)
	go func() {
		defer func() { c <- recover() }()
		runtime.Goexit()
		c <- "went on"
	}()
	return show(<-c)
}

// want: 1 2 true 0 false
func PullRunsInTurn() string {
	made, cleaned := 0, false
	next, stop := iter.Pull(func(yield func(int) bool) {
		defer func() { cleaned = true }()
		for made++; yield(made); made++ {
		}
	})
	a, _ := next()
	next()
	b := made
	stop()
	z, ok := next()
	return show(a, b, cleaned, z, ok)
}

// want: 0 a true boom
func PullPassesOnAPanic() string {
	next, stop := iter.Pull2(func(yield func(int, string) bool) { yield(0, "a"); panic("boom") })
	defer stop()
	k, v, ok := next()
	return show(k, v, ok, caught(func() { next() }))
}

// want: [1 2] | [2 1]
func MapsKeysComeInAnyOrder() string {
	return show(slices.Collect(maps.Keys(map[int]int{1: 0, 2: 0})))
}

// want: map[2:4 3:6] false true true
func MapsOperations() string {
	m := map[int]int{1: 2, 2: 4}
	twin := maps.Clone(m)
	maps.Copy(twin, map[int]int{3: 6})
	maps.DeleteFunc(twin, func(k, _ int) bool { return k == 1 })
	return show(twin, maps.Equal(m, twin), maps.Equal(m, maps.Collect(maps.All(m))), maps.Clone(map[int]int(nil)) == nil)
}

// want: data-race
func MapsCloneReadsTheMap() string {
	m := map[int]int{1: 1}
	together(func() { m[1] = 2 }, func() {
		for range maps.Values(m) {
		}
	})
	return ""
}

type locked struct{ mu *sync.Mutex }

func (l locked) String() string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return ""
}

// want: deadlock
func PrintCallsString() string {
	l := locked{new(sync.Mutex)}
	l.mu.Lock()
	fmt.Print([]locked{l})
	return ""
}

// want: true false 0xc000012345 true
func SprintfTellsPointersApart() string {
	a, b := new(int), new(int)
	cause := errors.New("cause")
	return show(fmt.Sprintf("%p", a) == fmt.Sprint(a), fmt.Sprint(a) == fmt.Sprint(b),
		fmt.Sprintf("%#x", int64(0xc000012345)), errors.Is(fmt.Errorf("%p: %w", a, cause), cause))
}

// want: "p: a 1\np: b\n" b
func LogWritesWhereItIsTold() string {
	var out bytes.Buffer
	l := log.New(&out, "p: ", 0)
	l.Println("a", 1)
	panicked := caught(func() { l.Panic("b") })
	return fmt.Sprintf("%q %s", out.String(), panicked)
}

// want: 4
func LogGuardsItsWriter() string {
	var out bytes.Buffer
	l := log.New(&out, "", 0)
	together(func() { l.Print("a") }, func() { l.Print("b") })
	return show(out.Len())
}
