package child

import (
	"context"
	"sync"

	"github.com/synclab-kit/synclab/internal/grade/wire"
)

// survey searches all parts side by side, and returns what each suite has had searched. It returns
// nil as soon as anything goes wrong: whose fault that is, the run that follows finds out.
func (p Program) survey(ctx context.Context, o Options) (known [][]wire.Searched) {
	ctx, giveUp := context.WithCancel(ctx)
	defer giveUp()
	var group sync.WaitGroup
	var parts [wire.Parts][][]wire.Searched
	for i := range parts {
		group.Go(func() {
			if l, err := p.run(ctx, wire.Request{Seed: o.Seed, Survey: i + 1}, o.Backstop); err == nil && l.done && l.surveyed != nil {
				parts[i] = l.surveyed
			} else {
				giveUp()
			}
		})
	}
	if group.Wait(); ctx.Err() != nil {
		return nil
	}
	known = make([][]wire.Searched, len(parts[0]))
	for _, part := range parts {
		for suite := range min(len(part), len(known)) {
			known[suite] = append(known[suite], part[suite]...)
		}
	}
	return known
}
