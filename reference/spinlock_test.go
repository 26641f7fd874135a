package reference_test

import (
	"github.com/synclab-kit/synclab/reference/spinlock"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.SpinLock(func() spec.Lock { return spinlock.New() }) }
