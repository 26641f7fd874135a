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
	// One batch more than the jobs can fill keeps them busy during a link, and
	// bounds memory and disk however large the class is.
	open := make(chan struct{}, 2+g.config.Jobs/batchSize)
	for start := 0; start < len(inputs) && ctx.Err() == nil; start += batchSize {
		open <- struct{}{}
		batches.Go(func() {
			defer func() { <-open }()
			g.batch(ctx, inputs[start:min(start+batchSize, len(inputs))], func(i int, sub result.Submission, cached bool) {
				mu.Lock()
				defer mu.Unlock()
				if ctx.Err() == nil {
					done(start+i, sub, cached)
				}
			})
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

func (g *Grader) batch(ctx context.Context, inputs []Input, deliver func(i int, sub result.Submission, cached bool)) {
	var mu sync.Mutex
	var units []*unit
	owners := map[*unit][]int{} // the same code is graded once
	g.pool.each(ctx, len(inputs), func(i int, _ *worker) {
		sources, problems, err := inputs[i].Load()
		if err != nil || len(problems) > 0 {
			deliver(i, g.score(inputs[i], sources, outcome{Problems: problems}, err), false)
			return
		}
		u := newUnit(sources)
		if o, ok := g.cache.get(u.digest); ok {
			deliver(i, g.score(inputs[i], sources, o, nil), true)
			return
		}
		mu.Lock()
		defer mu.Unlock()
		if same := slices.IndexFunc(units, func(v *unit) bool { return v.digest == u.digest }); same >= 0 {
			u = units[same]
		} else {
			units = append(units, u)
		}
		owners[u] = append(owners[u], i)
	})

	dir, err := os.MkdirTemp(g.scratch, "")
	defer os.RemoveAll(dir)
	finish := func(u *unit) {
		if u.err == nil && ctx.Err() == nil {
			u.err = g.cache.put(u.digest, u.outcome)
		}
		for _, i := range owners[u] {
			deliver(i, g.score(inputs[i], u.sources, u.outcome, u.err), false)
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
		g.judge(ctx, units[i], w)
		finish(units[i])
	})
}
