package model_test

import (
	"context"
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	clock "github.com/synclab-kit/synclab/fault/standin/time"
	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/suite"
)

// function is code under test that is one function, so that a test can say it in a line.
type function func(c *model.Call)

// judged returns the failure of the promise "own" when op is the only method, or nil.
func judged(t *testing.T, op model.Op[function, int], f function) *result.Failure {
	t.Helper()
	op.Name, op.Call = "F", func(f function, c *model.Call) { f(c) }
	m := model.Model[function, int]{New: func() function { return f }, Basics: "A.Nothing", Ops: []model.Op[function, int]{
		op, {Name: "Nothing", Call: func(function, *model.Call) {}},
	}}
	return lost(t, m.Suite("", suite.Promise{ID: suite.Basics}, suite.Promise{ID: "own"}))["own"]
}

func assertSays(t *testing.T, f *result.Failure, message string) {
	t.Helper()
	if assert.NotNil(t, f, message) {
		assert.Contains(t, f.Message, message)
	}
}

func TestOneOfShowsItsValueAndAnErrorIsAResult(t *testing.T) {
	colours := []string{"red", "green", "blue"}
	op := model.Op[function, int]{Args: []model.Arg{model.OneOf(colours...)}, End: func(_ *int, c *model.Call) {
		c.Returns(model.Error([]error{nil, context.Canceled, errors.New("sold out")}[c.Arg]), "own")
	}}
	answer := func(blue error) function {
		return func(c *model.Call) {
			c.Result = model.Error(map[string]error{"green": fmt.Errorf("wrapped: %w", context.Canceled), "blue": blue}[colours[c.Arg]])
		}
	}
	assert.Nil(t, judged(t, op, answer(errors.New("sold out"))))

	f := judged(t, op, answer(nil))
	require.NotNil(t, f)
	assert.Contains(t, f.Message, `F(blue) returns nil instead of "sold out"`)
	assert.Contains(t, f.Trace, "F(blue)")
}

func TestAPanicThatIsAskedFor(t *testing.T) {
	op := model.Op[function, int]{Begin: func(_ *int, c *model.Call) { c.Panics(true, "own", "it must") }}
	assert.Nil(t, judged(t, op, func(*model.Call) { panic("as asked") }))
	assertSays(t, judged(t, op, func(*model.Call) {}), "F returns instead of panicking, though it must")
}

func TestACallback(t *testing.T) {
	op := model.Op[function, int]{
		Args: []model.Arg{model.WaitingFunc}, Runs: "own",
		Enter: func(_ *int, c *model.Call) { c.Mark = 1 },
		Exit:  func(_ *int, c *model.Call) { c.Panics(c.FuncPanics(), "own", "its f has") },
		End:   func(_ *int, c *model.Call) { c.WaitWhile(c.Mark == 0, "own", "f has not run") },
	}
	assert.Nil(t, judged(t, op, func(c *model.Call) { c.Func()() }))
	assertSays(t, judged(t, op, func(*model.Call) {}), "F(f) returns, though f has not run")
	assertSays(t, judged(t, op, func(c *model.Call) { c.Func()(); c.Func()() }), "runs f a second time")
	assertSays(t, judged(t, op, func(c *model.Call) {
		if c.FuncPanics() {
			defer panic("another")
		}
		c.Func()()
	}), "panics with another value than its f did")
}

func TestGivingUp(t *testing.T) {
	op := func(arg model.Arg) model.Op[function, int] {
		return model.Op[function, int]{Args: []model.Arg{arg}, Expiry: "own"}
	}
	sleeps := func(share time.Duration) function {
		return func(c *model.Call) {
			if c.Result = model.Bool(c.Timeout() > time.Second); !c.Result.OK {
				clock.Sleep(c.Timeout() / share)
			}
		}
	}
	assert.Nil(t, judged(t, op(model.Timeout), sleeps(1)))
	assertSays(t, judged(t, op(model.Timeout), sleeps(2)), "returns false after only")

	assert.Nil(t, judged(t, op(model.Context), func(c *model.Call) { c.Result = model.Error(c.Context().Err()) }))
	assertSays(t, judged(t, op(model.Context), func(c *model.Call) { c.Result = model.Error(context.Canceled) }), "though its context has not ended")
}
