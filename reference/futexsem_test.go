package reference_test

import (
	"github.com/synclab-kit/synclab/reference/futexsem"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.FutexSemaphore(func(n int) spec.CountingSemaphore { return futexsem.New(n) }) }
