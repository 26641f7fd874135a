package reference_test

import (
	"github.com/synclab-kit/synclab/reference/h2o"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.H2O(func() spec.Water { return h2o.New() }) }
