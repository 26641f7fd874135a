package reference_test

import (
	"github.com/synclab-kit/synclab/reference/semaphore"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.Semaphore(func(n int) spec.CountingSemaphore { return semaphore.New(n) }) }
