package reference_test

import (
	"github.com/synclab-kit/synclab/reference/once"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.Once(func() spec.Initializer { return once.New() }) }
