package reference_test

import (
	"github.com/synclab-kit/synclab/reference/weighted"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.Weighted(func(n int64) spec.WeightedSemaphore { return weighted.New(n) }) }
