package reference_test

import (
	"github.com/synclab-kit/synclab/reference/bridge"
	"github.com/synclab-kit/synclab/spec"
)

func init() { spec.Bridge(func(n int) spec.NarrowBridge { return bridge.New(n) }) }
