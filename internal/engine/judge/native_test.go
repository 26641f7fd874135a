package judge

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/synclab-kit/synclab/spec/scene"
)

func TestACallThatASceneLeavesBlockedIsNoLeakButAGoroutineIs(t *testing.T) {
	release := make(chan struct{})
	defer close(release)
	concluded := Scene{Name: "concluded", For: "a", Play: func(t *scene.Thread) {
		t.Go(func(t *scene.Thread) { t.Call("Wait", func() { <-release }) })
		t.Settle()
		t.Conclude()
	}}
	native := func(first func(*scene.Thread)) *Judge {
		j := newJudge(concluded)
		j.Program, j.Scenes[0].Play, j.Promises = nil, first, append(j.Promises, Promise{ID: scene.NoLeak})
		return j
	}
	assert.Empty(t, failures(t, native(fine)))

	lost := failures(t, native(func(t *scene.Thread) { t.Call("New", func() { go func() { <-release }() }) }))
	if assert.Len(t, lost, 1) {
		assert.Equal(t, scene.NoLeak, lost[0].ID)
	}
}
