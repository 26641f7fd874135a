package child

import (
	"os/exec"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/grade/wire"
	"github.com/synclab-kit/synclab/internal/result"
)

var thorough = Options{Backstop: time.Minute, Alone: func() {}}

// lives returns a program whose processes misbehave in these ways, one each, and then behave.
func lives(t *testing.T, hows ...string) Program {
	p := program(t, "", "")
	p.Confine = func(cmd *exec.Cmd) {
		how := "behave"
		if len(hows) > 0 {
			how, hows = hows[0], hows[1:]
		}
		cmd.Args = append(cmd.Args, "child", "middle", how)
	}
	return p
}

func TestADeathWithoutEvidenceIsNeverCharged(t *testing.T) {
	for how, want := range map[string]string{
		"killed":        "was ended from outside",
		"quit":          "was ended from outside (SIGQUIT)",
		"exit":          "was ended from outside (exit status 0)",
		"no thread":     "was refused a thread",
		"runtime crash": "crashed outside the submission's code",
	} {
		t.Run(how, func(t *testing.T) {
			p := program(t, "middle", how)
			p.CannotExit = how == "exit"
			for _, options := range []Options{thorough, patient} {
				_, err := p.Run(t.Context(), options)
				assert.ErrorContains(t, err, want)
			}
		})
	}
}

func TestADeathThatDoesNotRepeatCostsNothing(t *testing.T) {
	for _, hows := range [][]string{{"killed", "killed"}, {"quit"}, {"exit"}, {"panic"}, {"eat"}, {"eat", "killed", "panic"}} {
		report, err := lives(t, hows...).Run(t.Context(), thorough)
		require.NoError(t, err, hows)
		assert.Equal(t, result.Pass, report.Verdicts["middle"].Result, hows)
	}
}

func TestAKillDoesNotHideTheCodesOwnCrash(t *testing.T) {
	report, err := lives(t, "panic", "killed", "panic").Run(t.Context(), thorough)
	require.NoError(t, err)
	assert.Equal(t, "panic", report.Verdicts["middle"].Failure.Kind)
}

func TestATimeOutCountsOnlyWorkInItsSceneAtTheUsualPace(t *testing.T) {
	t.Parallel()
	p := program(t, "middle", "spin")
	l, err := p.run(t.Context(), wire.Request{}, time.Second)
	require.NoError(t, err)
	require.True(t, l.timedOut)
	used := l.state.UserTime() + l.state.SystemTime()
	charged := func(slowdown float64, beforeScene time.Duration) bool {
		q := inquest{program: p, options: Options{Backstop: used, Alone: func() {}}, alone: true, slowdown: func() float64 { return slowdown }}
		l.beforeScene, l.elapsed = beforeScene, beforeScene+used
		failure, err := q.decide(l)
		require.NoError(t, err)
		if failure == nil {
			assert.Greater(t, q.patience, used, "the next try gets longer")
		}
		return failure != nil
	}
	assert.True(t, charged(1, 0))
	assert.False(t, charged(5, 0), "on an emulated processor")
	assert.False(t, charged(1, used), "suspended after earlier scenes had used the time")
}
