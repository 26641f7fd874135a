package stress_test

import (
	"strings"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/stress"
)

// cells is code under test that reads and writes x and y, on lines 1 to 4.
var cells = &stress.Program{Sites: []stress.Site{
	{},
	{File: "f.go", Line: 1, Text: "x", Object: "x"}, {File: "f.go", Line: 2, Text: "x", Object: "x"},
	{File: "f.go", Line: 3, Text: "y", Object: "y"}, {File: "f.go", Line: 4, Text: "y", Object: "y", Role: stress.LaterTarget},
}}

func announce(t *stress.Thread, p *int, site int) {
	t.WriteVariable(p, unsafe.Pointer(p), unsafe.Sizeof(*p), site)
}

func invoke(t *stress.Thread, name string, f func()) {
	t.Begin(name)
	t.LogCall(name + "()")
	f()
	t.End()
	t.LogReturn("")
}

func recordOf(t *testing.T, body func(main *stress.Thread)) *stress.Record {
	t.Helper()
	records := stress.Records(stress.Scenario{Program: cells, Body: func(main *stress.Thread) {
		body(main)
		main.Fail(stress.Finding{Kind: stress.Invariant, Message: "main fails"})
	}}, nil)
	require.Len(t, records, 1)
	return records[0]
}

func TestATraceKeepsTheStoreThatMattersHoweverOld(t *testing.T) {
	for _, calls := range []int{100, 150_000} {
		trace := recordOf(t, func(main *stress.Thread) {
			var x, y int
			main.WatchVariable("x", &x)
			for i := range calls {
				if i == calls/2 {
					invoke(main, "Spoil", func() { announce(main, &x, 1); x = 7 })
				}
				invoke(main, "Other", func() { announce(main, &y, 3); y++ })
			}
			invoke(main, "Get", func() { main.ReadVariable(&x, unsafe.Pointer(&x), unsafe.Sizeof(x), 2) })
		}).Trace(stress.View{})
		assert.Contains(t, trace.String(), "1  x = 7 (was 0)")
		assert.Contains(t, trace.String(), "2  reads x = 7")
		assert.Regexp(t, `-- [\d,]+ calls of Other --`, trace.String())
		assert.LessOrEqual(t, len(trace.Rows), 35)
		assert.Equal(t, "x = 7", trace.End)
	}
}

func TestEachTargetOfAnAssignmentShowsItsNewValue(t *testing.T) {
	trace := recordOf(t, func(main *stress.Thread) {
		x, y := 1, 2
		invoke(main, "Swap", func() {
			announce(main, &x, 1)
			announce(main, &y, 4)
			x, y = y, x
		})
	}).Trace(stress.View{})
	assert.Equal(t, "main\nSwap()\n   1  x = 2 (was 1)\n   4  y = 1 (was 2)\nSwap() returns\n", trace.String())
}

func TestALoopIsCountedUnlessUnfolded(t *testing.T) {
	record := recordOf(t, func(main *stress.Thread) {
		var y int
		invoke(main, "Count", func() {
			for range 60 {
				announce(main, &y, 3)
				y++
			}
		})
	})
	assert.Equal(t, "main\nCount()\n   3  y = 1 (was 0)\n  -- loops 58 more times --\n   3  y = 60 (was 59)\nCount() returns\n", record.Trace(stress.View{}).String())
	whole := record.Trace(stress.View{Unfolded: 1000}).String()
	assert.Equal(t, 60, strings.Count(whole, "y = "))
	assert.Contains(t, whole, "y = 30 (was 29)")
}

func TestBothHalvesOfACycleAreShown(t *testing.T) {
	sc := stress.Scenario{Exhaustive: 100, Body: func(main *stress.Thread) {
		var latches [2]stress.Latch
		var threads []*stress.Thread
		for i, name := range []string{"A", "B"} {
			threads = append(threads, main.Spawn(name, func() {
				t := stress.Current()
				invoke(t, "Take", func() {
					t.Lock(&latches[i])
					t.Lock(&latches[1-i])
					latches[0].Holder, latches[1].Holder = nil, nil
				})
			}))
		}
		if main.Settle(stress.Patience); !threads[0].Done() {
			main.Fail(main.Stuck(stress.Progress, threads...))
		}
	}}
	trace := only(t, sc).Trace.String()
	assert.Contains(t, trace, "waits for A")
	assert.Contains(t, trace, "waits for B")
}
