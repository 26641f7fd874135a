package reference_test

import (
	"github.com/synclab-kit/synclab/reference/guardlock"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.GuardLock(func() spec.Lock { return guardlock.New() }) }
