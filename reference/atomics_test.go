package reference_test

import (
	"github.com/synclab-kit/synclab/reference/atomics"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.Atomics(func() spec.AtomicWord { return atomics.New() }) }
