package reference_test

import (
	"github.com/synclab-kit/synclab/reference/rendezvous"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.Rendezvous(func() spec.Meeting { return rendezvous.New() }) }
