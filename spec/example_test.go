package spec_test

import (
	"fmt"

	"github.com/onsi/ginkgo/v2"

	"github.com/synclab-kit/synclab/spec"
)

// channel is an implementation of your own. No building-block rule applies to it.
type channel chan int

func (c channel) Put(item int) { c <- item }
func (c channel) Get() int     { return <-c }

// test stands in for the *testing.T that a test would pass.
type test struct{}

func (test) Fail() {}

func ExampleBuffer() {
	ginkgo.Describe("a channel", func() {
		spec.Buffer(func(capacity int) spec.BlockingQueue { return make(channel, capacity) })
	})
	fmt.Println("passed:", ginkgo.RunSpecs(test{}, "buffers"))
	// Output: passed: true
}
