package reference_test

import (
	"github.com/synclab-kit/synclab/reference/philosophers"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.Philosophers(func(n int) spec.Table { return philosophers.New(n) }) }
