package model_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/synclab-kit/synclab/internal/engine/judge"
	"github.com/synclab-kit/synclab/spec/model"
)

func TestMistakesInAModelAreFound(t *testing.T) {
	type pool struct {
		free   int
		closed bool
	}
	type M = model.Model[int, pool]
	nothing := func(int, *model.Call) {}
	take := func(promise string) func(*pool, *model.Call) {
		return func(s *pool, c *model.Call) {
			c.WaitWhile(s.free == 0, promise, "none is free")
			s.free--
		}
	}
	closing := model.Op[int, pool]{Name: "Close", Call: nothing, Begin: func(s *pool, _ *model.Call) { s.closed = true }}
	for want, spoil := range map[string]func(m *M){
		"": func(*M) {},
		"Take can never return: whatever is called, it has to wait, as when none is free": func(m *M) { m.Ops[1].Begin = nil },
		"Take can never be called": func(m *M) { m.Ops[0].Allowed = func(s pool, _ *model.Call) bool { return s.free < 0 } },
		"nothing is charged to promise supply: no clause of the model names it, but one names suply": func(m *M) { m.Ops[0].End = take("suply") },
		"a client cannot end: after ": func(m *M) {
			m.Ops = append(m.Ops, closing)
			m.Ops[1].Allowed = func(s pool, _ *model.Call) bool { return !s.closed }
		},
		"a function of the model panics": func(m *M) {
			m.Ops[1].End = func(s *pool, _ *model.Call) { _ = [30]int{}[s.free] }
		},
	} {
		m := M{New: func() int { return 0 }, Basics: "A.Take B.Give", Ops: []model.Op[int, pool]{
			{Name: "Take", Call: nothing, End: take("supply")},
			{Name: "Give", Call: nothing, Begin: func(s *pool, _ *model.Call) { s.free++ }},
		}}
		spoil(&m)
		mistakes := judgeOf(m.Suite("", promises("supply")...), judge.Settings{}).Mistakes()
		if want == "" {
			assert.Empty(t, mistakes)
		} else if assert.Len(t, mistakes, 1, want) {
			assert.Contains(t, mistakes[0], want)
		}
	}
}
