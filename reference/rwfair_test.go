package reference_test

import (
	"github.com/synclab-kit/synclab/reference/rwfair"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.RWFair(func() spec.ReadWriteLock { return rwfair.New() }) }
