package reference_test

import (
	"github.com/synclab-kit/synclab/reference/station"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.Station(func() spec.Platform { return station.New() }) }
