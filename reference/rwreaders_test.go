package reference_test

import (
	"github.com/synclab-kit/synclab/reference/rwreaders"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.RWReaders(func() spec.ReadWriteLock { return rwreaders.New() }) }
