package reference_test

import (
	"github.com/synclab-kit/synclab/reference/buffer"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.Buffer(func(n int) spec.BlockingQueue { return buffer.New(n) }) }
