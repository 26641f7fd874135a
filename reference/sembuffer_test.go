package reference_test

import (
	"github.com/synclab-kit/synclab/reference/sembuffer"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.SemaphoreBuffer(func(n int) spec.BlockingQueue { return sembuffer.New(n) }) }
