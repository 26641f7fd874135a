package grade

import (
	"context"
	"os"
	"slices"
	"sync"

	"github.com/synclab-kit/synclab/internal/result"
)

// batchSize is how many submissions share a link, which takes about as long as
// compiling twenty of them.
const batchSize = 50

// All grades the inputs. It hands each result to done as it comes, one call at a
// time, with the index of its input. The only error is that of ctx; what was
// finished by then is in the cache.
func (g *Grader) All(ctx context.Context, inputs []Input, done func(i int, sub result.Submission, cached bool)) error {
	var mu sync.Mutex
	var batches sync.WaitGroup
	r := &run{inputs: inputs, owners: map[string][]int{}, deliver: func(i int, sub result.Submission, cached bool) {
		mu.Lock()
		defer mu.Unlock()
		if ctx.Err() == nil {
			done(i, sub, cached)
		}
	}}
	// One batch more than the jobs can fill keeps them busy during a link, and
	// bounds memory and disk however large the class is.
	open := make(chan struct{}, 2+g.config.Jobs/batchSize)
	for start := 0; start < len(inputs) && ctx.Err() == nil; start += batchSize {
		open <- struct{}{}
		batches.Go(func() {
			defer func() { <-open }()
			g.batch(ctx, r, start, min(start+batchSize, len(inputs)))
		})
	}
	batches.Wait()
	return ctx.Err()
}

// One grades one submission.
func (g *Grader) One(ctx context.Context, in Input) (result.Submission, error) {
	var graded result.Submission
	err := g.All(ctx, []Input{in}, func(_ int, sub result.Submission, _ bool) { graded = sub })
	return graded, err
}

// run is what the batches of one call of All share.
type run struct {
	inputs  []Input
	deliver func(i int, sub result.Submission, cached bool)

	mu sync.Mutex
	// owners lists, by digest, the inputs that wait for code being graded in any
	// batch, so that the same code is graded once.
	owners map[string][]int
}

// batch grades the inputs from start up to end.
func (g *Grader) batch(ctx context.Context, r *run, start, end int) {
	var units []*unit
	g.pool.each(ctx, end-start, func(i int, _ *worker) {
		i += start
		sources, problems, err := r.inputs[i].Load()
		if err != nil || len(problems) > 0 {
			r.deliver(i, g.score(r.inputs[i], sources, outcome{Problems: problems}, err), false)
			return
		}
		u := newUnit(sources)
		u.failed = r.inputs[i].Failed
		r.mu.Lock() // code is in the cache before it leaves owners, so one of the two has it
		o, cached := g.cache.get(u.digest)
		if !cached {
			if r.owners[u.digest] == nil {
				units = append(units, u)
			}
			r.owners[u.digest] = append(r.owners[u.digest], i)
		}
		r.mu.Unlock()
		if cached {
			r.deliver(i, g.score(r.inputs[i], sources, o, nil), true)
		}
	})

	dir, err := os.MkdirTemp(g.scratch, "")
	defer os.RemoveAll(dir)
	finish := func(u *unit) {
		if u.err == nil && ctx.Err() == nil {
			u.err = g.cache.put(u.digest, u.outcome)
		}
		r.mu.Lock()
		owners := r.owners[u.digest]
		delete(r.owners, u.digest)
		r.mu.Unlock()
		for _, i := range owners {
			r.deliver(i, g.score(r.inputs[i], u.sources, u.outcome, u.err), false)
		}
	}
	g.pool.each(ctx, len(units), func(i int, _ *worker) {
		if units[i].err = err; err == nil {
			g.compile(ctx, dir, units[i])
		}
	})
	shared := slices.DeleteFunc(slices.Clone(units), func(u *unit) bool { return !u.shares() })
	if len(shared) > 1 {
		g.pool.each(ctx, 1, func(int, *worker) { g.linkShared(ctx, dir, shared) })
	}
	g.pool.each(ctx, len(units), func(i int, w *worker) {
		units[i].lonely = len(r.inputs) == 1 && g.config.Jobs > 1
		g.judge(ctx, units[i], w)
		finish(units[i])
	})
}
