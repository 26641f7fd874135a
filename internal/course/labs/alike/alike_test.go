package alike_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/synclab-kit/synclab/internal/course/labs/alike"
	"github.com/synclab-kit/synclab/internal/result"
)

const original = `package semaphore
import "sync"
type Sem struct { c sync.Cond; n int }
func New(n int) *Sem { return &Sem{n: n} }
func (s *Sem) P() { for s.n == 0 { s.c.Wait() }; s.n-- }
func (s *Sem) V() { s.n++; s.c.Signal() }
`

const disguised = `package main
import ( "sync" )
// V comes first here.
func (x *pool) V() {
	x.free++
	x.wake.Signal()
}
func (me *pool) P() { for me.free == 0 { me.wake.Wait() }; me.free-- }
type pool struct { wake sync.Cond; free int }
func New(start int) *pool { return &pool{free: start} }
func main() {}
`

func answer(text string) result.Submission {
	return result.Submission{Score: new(50), Sources: []result.Source{{Name: "x.go", Text: text}}}
}

func form(n int) result.Submission {
	return answer(strings.Replace(original, "== 0", fmt.Sprint("== ", n), 1))
}

func TestShape(t *testing.T) {
	shape := func(text string) string { return alike.Shape(answer(text).Sources) }
	assert.Equal(t, shape(original), shape(disguised))
	for old, changed := range map[string]string{"for": "if", "Signal": "Broadcast", "== 0": "<= 0", "s.n++": "s.c++"} {
		assert.NotEqual(t, shape(original), shape(strings.Replace(original, old, changed, 1)), changed)
	}
}

func TestFindLeavesOutTheStarterAndWhatIsCommon(t *testing.T) {
	starter, common := form(1), form(2)
	class := []result.Submission{answer(original), starter, starter, answer(disguised), common, common, common, common, {}, {}}
	assert.Equal(t, []alike.Group{{Answers: []int{0, 3}}}, alike.Find(class, starter.Sources[0]))
}

func TestFindRareFaults(t *testing.T) {
	var class []result.Submission
	for i, kind := range []string{"leak", "deadlock", "deadlock", "leak", "deadlock", "panic"} {
		sub := form(i)
		sub.Specs = []result.Spec{{ID: "progress", Failure: &result.Failure{Kind: kind, File: "x.go", Line: 5}}}
		class = append(class, sub)
	}
	assert.Equal(t, []alike.Group{{Fault: "leak in progress", Answers: []int{0, 3}}}, alike.Find(class, result.Source{}))
}
