package judge

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/stress"
)

func fine(*scene.Thread) {}

// sometimes breaks a promise in one of the scene's two cases.
func sometimes(promise string) func(*scene.Thread) {
	return func(t *scene.Thread) {
		if t.Pick(2) == 1 {
			t.Failf(promise, "broken")
		}
	}
}

func onFault(promise string) func(*scene.Thread) {
	return func(t *scene.Thread) {
		if t.Scheduler().Fault() {
			t.Failf(promise, "broken")
		}
	}
}

func newJudge(scenes ...Scene) *Judge {
	j := &Judge{
		Scenes:   append([]Scene{{Name: "first", For: Basics, Play: fine}}, scenes...),
		Settings: Settings{Program: &stress.Program{Digest: 7}, Seed: 1},
	}
	for _, id := range []string{Basics, "a", "b", scene.NoRace} {
		j.Promises = append(j.Promises, Promise{ID: id})
	}
	return j
}

func failures(t *testing.T, j *Judge) (lost []result.Spec) {
	for _, p := range j.Promises {
		spec, err := j.Verdict(p)
		require.NoError(t, err)
		if spec.Result == result.Fail {
			lost = append(lost, spec)
		}
	}
	return lost
}

func TestWhoPays(t *testing.T) {
	race := func(t *scene.Thread) {
		var d scene.Data
		t.Go(d.Write)
		t.Go(d.Write)
	}
	for name, c := range map[string]struct {
		scenes []Scene
		lost   []string
	}{
		"nobody":                  {[]Scene{{For: "a", Play: fine}}, nil},
		"the promise named":       {[]Scene{{For: "a", Play: sometimes("b")}}, []string{"b"}},
		"the scene's own":         {[]Scene{{For: "a", Play: sometimes(scene.Own)}}, []string{"a"}},
		"one never checked":       {[]Scene{{For: "a", Play: func(t *scene.Thread) { t.Failf("b", "broken") }}}, []string{"a", "b"}},
		"a variation":             {[]Scene{{For: "a", Play: sometimes("b"), Variation: true}}, []string{"a"}},
		"a variation, not twice":  {[]Scene{{For: "b", Play: sometimes("b")}, {For: "a", Play: sometimes("b"), Variation: true}}, []string{"b"}},
		"faults":                  {[]Scene{{For: "a", Play: onFault("b"), Faults: 1}}, []string{"a"}},
		"faults, not twice":       {[]Scene{{For: "b", Play: sometimes("b")}, {For: "a", Play: onFault("b"), Faults: 1}}, []string{"b"}},
		"a race, anywhere":        {[]Scene{{For: Basics, Play: race}}, []string{scene.NoRace}},
		"not a race that follows": {[]Scene{{For: "a", Play: race}, {For: "a", Play: sometimes("a")}}, []string{"a"}},
		"either, alone":           {[]Scene{{For: "a", Play: sometimes(Either("b", "a"))}}, []string{"b"}},
		"either, after the other": {[]Scene{{For: "a", Play: sometimes(Either("b", "a"))}, {For: "a", Play: sometimes("a")}}, []string{"a"}},
		"either of each other":    {[]Scene{{For: "a", Play: sometimes(Either("b", "a"))}, {For: "a", Play: sometimes(Either("a", "b"))}}, []string{"a", "b"}},
		"the basics, alone":       {[]Scene{{For: Basics, Play: func(t *scene.Thread) { t.Failf("b", "broken") }}}, []string{Basics}},
	} {
		t.Run(name, func(t *testing.T) {
			for i := range c.scenes {
				c.scenes[i].Name = string(rune('p' + i))
			}
			j := newJudge(c.scenes...)
			var lost []string
			for _, spec := range failures(t, j) {
				lost = append(lost, spec.ID)
				again, err := Replay([]*Judge{j}, spec.Failure.Replay)
				require.NoError(t, err)
				assert.Equal(t, spec.Failure, again.Failure)
			}
			assert.Equal(t, c.lost, lost)
		})
	}
}

func TestALongScheduleIsFoundAgainByItsSearch(t *testing.T) {
	j := newJudge(Scene{Name: "long", For: "a", Schedules: 200, Play: func(t *scene.Thread) {
		ones := 0
		for range 80 {
			ones += t.Pick(2)
		}
		if ones > 40 {
			t.Failf("a", "broken")
		}
	}})
	f := failures(t, j)[0].Failure
	assert.Less(t, len(f.Replay), 20)
	j.Seed = 99
	again, err := Replay([]*Judge{j}, f.Replay)
	require.NoError(t, err)
	assert.Equal(t, f, again.Failure)
}

func TestTokensThatCannotRun(t *testing.T) {
	j := newJudge(Scene{Name: "p", For: "a", Play: sometimes("a")})
	token := failures(t, j)[0].Failure.Replay
	for _, damaged := range []string{"", "hello", token[:len(token)-2], "0" + token} {
		_, err := Replay([]*Judge{j}, damaged)
		assert.ErrorContains(t, err, "not a replay token")
	}
	_, err := Replay([]*Judge{{Promises: j.Promises[:1]}}, token)
	require.ErrorContains(t, err, "another assignment")
	j.Program.Digest++
	_, err = Replay([]*Judge{j}, token)
	require.ErrorContains(t, err, "the code has changed")
	assert.ErrorAs(t, err, new(TokenError))
}

func TestNativeRunsCanFail(t *testing.T) {
	j := newJudge(Scene{Name: "p", For: "a", Play: func(t *scene.Thread) {
		t.Go(func(t *scene.Thread) { t.Call("F", func() { panic("no") }) })
	}})
	j.Program = nil
	lost := failures(t, j)
	require.Len(t, lost, 1)
	assert.Equal(t, &result.Failure{Kind: "panic", Message: "A panics: no."}, lost[0].Failure)
}

func TestATokenOfAnotherVersionSearchesAgain(t *testing.T) {
	token := failures(t, newJudge(Scene{Name: "p", For: "a", Play: sometimes("a")}))[0].Failure.Replay
	later := func(t *scene.Thread) {
		t.Yield()
		sometimes("a")(t)
	}
	for name, c := range map[string]struct {
		scene   Scene
		id      string
		verdict result.Verdict
	}{
		"the scene has gone":    {Scene{Name: "q", For: "a", Play: sometimes("a")}, "a", result.Fail},
		"the scene has changed": {Scene{Name: "p", For: "a", Play: later}, "a", result.Fail},
		"another promise pays":  {Scene{Name: "q", For: "b", Play: sometimes("b")}, "b", result.Fail},
		"nothing fails":         {Scene{Name: "p", For: "a", Play: fine}, "a", result.Pass},
	} {
		t.Run(name, func(t *testing.T) {
			spec, err := Replay([]*Judge{newJudge(c.scene)}, token)
			require.NoError(t, err)
			assert.Equal(t, c.id, spec.ID)
			assert.Equal(t, c.verdict, spec.Result)
			assert.Contains(t, spec.Note, "the search was run again")
		})
	}
}
