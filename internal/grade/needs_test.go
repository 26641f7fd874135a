package grade

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/result"
)

func TestWhatIsWithheld(t *testing.T) {
	a := &assignment.Assignment{Specs: []assignment.Spec{
		{ID: "secret", Points: 40, Hidden: true},
		{ID: "progress", Points: 30, Needs: []string{"secret"}},
		{ID: "sleeps", Points: 20, Needs: []string{"progress", "race"}},
		{ID: "race", Points: 10, Needs: []string{"progress", "sleeps"}},
	}}
	g := &Grader{config: Config{Assignment: a}}
	for _, c := range []struct {
		kinds []string
		score int
		note  string // of the last spec
	}{
		{[]string{"", "", "busy-wait", ""}, 80, ""},
		{[]string{"", "", "limit", ""}, 70, "counts once sleeps passes"},
		{[]string{"", "deadlock", "busy-wait", ""}, 40, "counts once progress passes"},
		{[]string{"invariant", "", "", ""}, 0, "counts once a hidden spec passes"},
		{[]string{"invariant", "deadlock", "", ""}, 0, "counts once progress passes"},
	} {
		var specs []result.Spec
		for i, kind := range c.kinds {
			spec := result.Spec{ID: a.Specs[i].ID, Result: result.Pass}
			if kind != "" {
				spec.Result, spec.Failure = result.Fail, &result.Failure{Kind: kind}
			}
			specs = append(specs, g.weigh(spec))
		}
		withhold(a, specs)
		assert.Equal(t, c.score, earned(specs), c.kinds)
		assert.Equal(t, c.note, specs[3].Note, c.kinds)
		assert.Equal(t, c.note != "", specs[3].Withheld, c.kinds)
		for _, spec := range specs {
			assert.NotEqual(t, "secret", spec.Awaits)
		}
	}
}

func TestAnAssertionCostsWhatItsFaultDoes(t *testing.T) {
	config := configFor(t, counter)
	course, err := assignment.ParseCourse("course.yaml", []byte("needs: {no-data-race: all, long: distinct}"), config.Assignment)
	require.NoError(t, err)
	config.Assignment = course.Assignment
	// It notices on the second call what only a long count would show.
	const check = "\tif c.next == 1 && c.next+255 < c.next {\n\t\tpanic(\"too narrow\")\n\t}\n"
	got, _ := gradeAll(t, open(t, config),
		example(t, "fault", "narrow"),
		example(t, "noticed", "narrow", "\tc.next++\n", check+"\tc.next++\n"),
		example(t, "false alarm", "right", "\tc.next++\n", "\tif c.next == 1 { panic(1) }\n\tc.next++\n"))
	assert.Equal(t, "graded 60 long:invariant", summary(got["fault"]))
	assert.Equal(t, "graded 60 long:panic", summary(got["noticed"]))
	assert.Contains(t, summary(got["false alarm"]), "graded 20 distinct:panic")

	config.Assignment.Specs[1].Hidden, config.Assignment.Specs[3].Hidden = true, false
	got, _ = gradeAll(t, open(t, config), example(t, "noticed", "narrow", "\tc.next++\n", check+"\tc.next++\n"))
	assert.Equal(t, "graded 60 long:panic", summary(got["noticed"]))
	assert.Empty(t, got["noticed"].Specs[3].Failure.Trace, "the schedule is a hidden spec's")
}
