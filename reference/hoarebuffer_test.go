package reference_test

import (
	"github.com/synclab-kit/synclab/reference/hoarebuffer"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.HoareBuffer(func(n int) spec.BlockingQueue { return hoarebuffer.New(n) }) }
