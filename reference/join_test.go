package reference_test

import (
	"github.com/synclab-kit/synclab/reference/join"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.Join(func() spec.Joiner { return join.New() }) }
