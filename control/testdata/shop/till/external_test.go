package till_test

import (
	"testing"

	"github.com/onsi/ginkgo/v2"

	"github.com/synclab-kit/synclab/control"
	"github.com/synclab-kit/synclab/spec"
	"shop/stock"
	"shop/till"
)

var _ = ginkgo.Describe("Queue", func() {
	spec.Queue(func() spec.BlockingQueue { return till.NewQueue() })
})

func TestSuite(t *testing.T) { ginkgo.RunSpecs(t, "till") }

func lastItem(t control.T) {
	shelf, taken := stock.New(1), make(chan bool)
	for range 2 {
		go func() { taken <- shelf.Take() }()
	}
	if first, second := <-taken, <-taken; first && second {
		t.Fatalf("the last item was taken twice")
	}
}

func TestLastItem(t *testing.T) {
	t.Run("two (2) takers", func(t *testing.T) { control.Run(t, lastItem) })
}
