package reference_test

import (
	"github.com/synclab-kit/synclab/reference/hoare"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.Hoare(func(n int) spec.HoareMonitor { return hoare.New(n) }) }
