package fault_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/synclab-kit/synclab/fault/internal/rig"
)

func TestTheReducedSearchReachesWhatThePlainOneDoes(t *testing.T) {
	t.Parallel()
	m := rig.New(t)
	m.AddRewritten("machine", rig.Read(t, "testdata/reductions/machine/*.go")...)
	m.Add("main", rig.Read(t, "testdata/reductions/main/*.go")...)
	out := m.Run("main")
	t.Log(out)
	counts := map[string]int{}
	for line := range strings.Lines(out) {
		name, count, _ := strings.Cut(strings.TrimSpace(line), " ")
		counts[name], _ = strconv.Atoi(count)
	}
	assert.Greater(t, counts["compared"], 400, "programs whose plain search ends")
	assert.Zero(t, counts["unused"], "instructions that none of them has")
	assert.Zero(t, counts["sound"], "programs that differ")
	assert.Positive(t, counts["saved"])
	for _, sabotage := range []string{"glued", "forgetful", "blind"} {
		assert.Positive(t, counts[sabotage], "programs that differ with a reduction made %s", sabotage)
	}
}
