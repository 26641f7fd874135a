package reference_test

import (
	"github.com/synclab-kit/synclab/reference/futexlock"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.FutexLock(func() spec.Lock { return futexlock.New() }) }
