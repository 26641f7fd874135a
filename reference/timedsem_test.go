package reference_test

import (
	"github.com/synclab-kit/synclab/reference/timedsem"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.TimedSemaphore(func(n int) spec.PatientSemaphore { return timedsem.New(n) }) }
