package reference_test

import (
	"sync"

	"github.com/synclab-kit/synclab/reference/condvar"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.CondVar(func(l sync.Locker) spec.ConditionVariable { return condvar.New(l) }) }
