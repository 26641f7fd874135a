package reference_test

import (
	"github.com/synclab-kit/synclab/reference/waitgroup"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.WaitGroup(func() spec.Group { return waitgroup.New() }) }
