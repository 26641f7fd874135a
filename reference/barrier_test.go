package reference_test

import (
	"github.com/synclab-kit/synclab/reference/barrier"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.Barrier(func(n int) spec.CyclicBarrier { return barrier.New(n) }) }
