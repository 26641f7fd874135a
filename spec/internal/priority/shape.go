// Package priority checks a lock under strict priorities, on generated shapes of holders,
// waiters and priorities. Its promises span several locks, which no model of one can state.
package priority

import (
	"errors"
	"iter"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/synclab-kit/synclab/internal/engine/judge"
	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/spec/suite"
	"github.com/synclab-kit/synclab/stress"
)

// The promises.
const (
	HighestFirst = "highest-first"
	NoInversion  = "no-inversion"
	Chains       = "chains"
)

const (
	highest = 63
	wide    = 40
	// A shape with more than plainSteps is long and wide.
	plainSteps = 8
)

// shape is threads with their priorities, and what they do in turn.
type shape struct {
	*family
	priorities []byte
	steps      []step
}

// step has a thread unlock a lock if it holds it, and otherwise lock it. So that callers
// cannot deadlock, a thread that holds a lower lock unlocks that instead.
type step struct{ thread, lock, pace byte }

// The paces of a step.
const (
	settled = iota // everything comes to rest after it
	hurried        // the next step is given at once
	sudden         // so is this one, and a new thread may cut in at any step of the one before
	paces
)

// family draws shapes.
type family struct {
	factory func() sync.Locker
	large   bool
	// checked has the promises that a whole run has put to the test.
	checked map[string]bool
}

// Scenes returns the scenes for the locks that factory makes.
func Scenes(factory func() sync.Locker) (scenes []suite.Scene) {
	checked := map[string]bool{}
	every := func(threads int) judge.Client { return everyShape{&family{factory: factory}, threads} }
	for _, sc := range judge.Proofs(judge.Scene{Name: "every shape", For: scene.Progress}, every) {
		scenes = append(scenes, suite.Scene(sc))
	}
	for _, sc := range []suite.Scene{
		{Name: "holders, waiters and priorities", For: scene.Progress},
		{Name: "many holders, waiters and priorities", For: suite.LongAndWide.ID, Variation: true},
	} {
		f := &family{factory: factory, large: sc.Variation, checked: checked}
		sc.Clients, sc.Exact = judge.ClientsOf(f), true
		sc.Play = func(t *scene.Thread) { f.Plan(1, nil).Draw(t.Pick(wide)).Play(t) }
		scenes = append(scenes, sc)
	}
	return scenes
}

func (f *family) Unchecked(promise string) bool {
	return slices.Contains([]string{HighestFirst, NoInversion, Chains}, promise) && !f.checked[promise]
}

func (f *family) Plan(seed int64, constants []int64) judge.Plan {
	p := judge.Plan{Samples: 9000, Steps: 4_000_000, Samplers: []stress.Strategy{stress.Walk, stress.POS, stress.PCT}}
	counts := []int{wide, 5, wide, 9, 17}
	for _, c := range constants {
		if c > 2 && c < wide-1 {
			counts = append(counts, int(c)+2)
		}
	}
	if f.large {
		p.Samples = 150
	}
	p.Draw = func(sample int) judge.Client {
		r := rand.New(rand.NewPCG(uint64(seed)+uint64(sample), uint64(sample)))
		if f.large {
			return f.draw(r, counts[sample/3%len(counts)], 1+sample%3)
		}
		return f.draw(r, 2+r.IntN(4), r.IntN(6))
	}
	return p
}

// draw begins in one of the ways that take luck, with n threads or locks, and goes on at random.
func (f *family) draw(r *rand.Rand, n, opening int) shape {
	s, threads, locks := shape{family: f}, n+1, 1+r.IntN(3)
	add := func(thread, lock int) { s.steps = append(s.steps, step{thread: byte(thread), lock: byte(lock)}) }
	switch opening {
	case 1: // a line
		for i := range threads {
			add(i, 0)
		}
	case 2: // a chain, whose links may wait in any order
		if locks = n; !f.large {
			locks = min(n, 2+r.IntN(4))
		}
		for i := range locks {
			add(i, i)
		}
		order := r.Perm(locks)
		if way := r.IntN(3); way > 0 {
			if slices.Sort(order); way > 1 {
				slices.Reverse(order)
			}
		}
		for _, i := range order {
			add(i+1, i)
		}
		if threads < wide && r.IntN(2) == 0 {
			// One more waits at some link, which the loan must pass.
			at := r.IntN(len(s.steps)-locks+1) + locks
			s.steps = slices.Insert(s.steps, at, step{thread: byte(threads), lock: byte(r.IntN(2) * r.IntN(locks))})
			threads++
		}
	case 3: // one holds many
		if locks = n; !f.large {
			locks = 2 + r.IntN(2)
		}
		for i := range locks {
			add(0, locks-1-i)
		}
		threads = min(threads, 5)
	}
	hurry := []int{0, 0, 20, 50}[r.IntN(4)]
	for range 1 + r.IntN(10) {
		add(r.IntN(threads), []int{r.IntN(locks), r.IntN(locks), 0, locks - 1}[r.IntN(4)])
		if r.IntN(100) < hurry {
			s.steps[len(s.steps)-1].pace = byte(hurried + r.IntN(2))
		}
	}
	for range threads {
		s.priorities = append(s.priorities, byte([]int{r.IntN(highest + 1), r.IntN(highest + 1), r.IntN(highest + 1), 0, highest, 2 * r.IntN(3)}[r.IntN(6)]))
	}
	if r.IntN(2) == 0 {
		slices.Sort(s.priorities[:min(threads, n+1)])
	}
	if f.large && opening == 2 {
		// Only the end of a long chain is high, so that its loan has all the way to go.
		for i := range n {
			s.priorities[i] /= 2
		}
		s.priorities[n] = highest
	}
	return s
}

func (s shape) Needs(judge.Scene) []string {
	if s.large && len(s.steps) > plainSteps {
		return []string{suite.LongAndWide.ID}
	}
	return nil
}

func (s shape) Simpler() iter.Seq[judge.Client] {
	return func(yield func(judge.Client) bool) {
		for size := (len(s.steps) + 1) / 2; size > 0; size /= 2 {
			for end := len(s.steps); end > 0; end -= size {
				if !yield(shape{s.family, s.priorities, slices.Concat(s.steps[:max(0, end-size)], s.steps[end:])}) {
					return
				}
			}
		}
		for i, st := range s.steps {
			for _, plainer := range []step{{st.thread, st.lock, settled}, {st.thread, 0, st.pace}} {
				steps := slices.Clone(s.steps)
				if steps[i] = plainer; plainer != st && !yield(shape{s.family, s.priorities, steps}) {
					return
				}
			}
		}
	}
}

// Bytes has the number of threads, their priorities, and two bytes for each step.
func (s shape) Bytes() []byte {
	b := append([]byte{byte(len(s.priorities))}, s.priorities...)
	for _, st := range s.steps {
		b = append(b, st.thread, st.lock*paces+st.pace)
	}
	return b
}

func (f *family) Parse(b []byte) (judge.Client, error) {
	damaged := errors.New("the shape is cut short or damaged")
	if len(b) == 0 || int(b[0]) >= len(b) {
		return nil, damaged
	}
	s := shape{family: f, priorities: b[1 : 1+b[0]]}
	for pair := range slices.Chunk(b[1+b[0]:], 2) {
		if len(pair) < 2 || pair[0] >= b[0] || s.priorities[pair[0]] > highest {
			return nil, damaged
		}
		s.steps = append(s.steps, step{pair[0], pair[1] / paces, pair[1] % paces})
	}
	return s, nil
}
