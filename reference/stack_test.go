package reference_test

import (
	"github.com/synclab-kit/synclab/reference/stack"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.Stack(func() spec.ConcurrentStack { return stack.New() }) }
