package control_test

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/synclab-kit/synclab/control"
	"github.com/synclab-kit/synclab/reference/buffer"
)

// In a test, call Run, which takes the same scenario.
func ExampleCheck() {
	err := control.Check(func(t control.T) {
		b := buffer.New(1)
		go func() {
			b.Put(1)
			b.Put(2)
		}()
		if first, second := b.Get(), b.Get(); first != 1 || second != 2 {
			t.Fatalf("got %d and then %d", first, second)
		}
	})
	fmt.Println(err)
	// Output: <nil>
}

func ExampleFailure() {
	err := control.Check(func(t control.T) {
		var n atomic.Int32
		var wg sync.WaitGroup
		for range 2 {
			wg.Go(func() { n.Store(n.Load() + 1) })
		}
		wg.Wait()
		if n.Load() != 2 {
			t.Fatalf("an update is lost")
		}
	})
	if failure, ok := errors.AsType[*control.Failure](err); ok {
		fmt.Println(failure.Kind+":", failure.Message)
	}
	// Output: invariant: an update is lost (example_test.go:38)
}
