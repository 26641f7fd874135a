package reference_test

import (
	"github.com/synclab-kit/synclab/reference/queue"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.Queue(func() spec.BlockingQueue { return queue.New() }) }
