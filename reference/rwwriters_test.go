package reference_test

import (
	"github.com/synclab-kit/synclab/reference/rwwriters"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.RWWriters(func() spec.ReadWriteLock { return rwwriters.New() }) }
