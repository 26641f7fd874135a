package model

import (
	"maps"
	"slices"

	"github.com/synclab-kit/synclab/spec/internal/client"
	"github.com/synclab-kit/synclab/stress"
)

// Code that runs only after many calls, such as what makes a ring grow, meets few schedules
// and few other calls by chance. So a family notes how soon each block of the code can be
// reached, and then plays many different endings on the clients that reached one late.

const (
	// smallOrders is how many orders a small client has.
	smallOrders = 10
	// baseline small clients come first, to show which blocks need no more than that.
	baseline = 150
	// The zoom is on mostFinds blocks, with about zoomCalls calls and at most zoomSamples clients for each.
	mostFinds, zoomCalls, zoomSamples = 6, 150_000, 400
	sizesAFind                        = 5
	// One that is very late gets fewSamples all the same, as far as mostCalls allow.
	fewSamples, mostCalls = 40, 500_000
)

// scout knows, for each block, the clients that have reached it soonest: a few, of different sizes.
type scout struct {
	finds  map[int][]client.Find // soonest first
	client client.Client         // the one being played
	seen   int                   // blocks of this run
}

// note follows the n-th order of a run.
func (s *scout) note(t *stress.Thread, n int, m client.Move) {
	visits := t.Visits()
	for _, v := range visits[s.seen:] {
		finds := s.finds[v.Block]
		same := slices.IndexFunc(finds, func(f client.Find) bool { return slices.Equal(f.Client.Sizes, s.client.Sizes) })
		if same >= 0 && finds[same].After <= n {
			continue
		}
		if same >= 0 {
			finds = slices.Delete(finds, same, same+1)
		}
		finds = append(finds, client.Find{Client: s.client, After: n, Move: m, Steps: v.Steps})
		slices.SortStableFunc(finds, func(a, b client.Find) int { return a.After - b.After })
		s.finds[v.Block] = finds[:min(len(finds), sizesAFind)]
	}
	s.seen = len(visits)
}

// late returns a find for each sample of the zoom.
func (s *scout) late(soon int) (samples []client.Find) {
	var blocks [][]client.Find
	for _, block := range slices.Sorted(maps.Keys(s.finds)) {
		finds := s.finds[block]
		first := finds[0].After
		if first >= soon && !slices.ContainsFunc(blocks, func(other []client.Find) bool { return other[0].After == first }) {
			blocks = append(blocks, slices.DeleteFunc(finds, func(f client.Find) bool { return f.After > 2*first }))
		}
	}
	blocks = blocks[:min(len(blocks), mostFinds)]
	for n := range zoomSamples {
		for _, finds := range blocks {
			if after := finds[0].After; n < max(zoomCalls/max(2, len(blocks))/after, min(fewSamples, mostCalls/len(blocks)/after)) {
				f := finds[n%len(finds)]
				f.Try = n / len(finds)
				samples = append(samples, f)
			}
		}
	}
	return samples
}

// zoomed adds to a plan the zoom on blocks that take at least so many orders to reach.
func zoomed(of planner, soon int) planner {
	return func(d *client.Drawer) plan {
		p := of(d)
		draw, scouting := p.draw, baseline+p.samples
		s := &scout{finds: map[int][]client.Find{}}
		var late []client.Find
		p.samples, p.steps = scouting+mostFinds*zoomSamples, p.steps+40*mostCalls
		p.scout = func(sample int) *scout {
			if sample < scouting && late == nil {
				return s
			}
			return nil
		}
		p.draw = func(sample int) client.Client {
			switch {
			case sample < baseline:
				return d.Phases()
			case sample < scouting:
				return draw(sample - baseline)
			case late == nil:
				late = append([]client.Find{}, s.late(soon)...)
			}
			if sample-scouting < len(late) {
				return d.Zoom(late[sample-scouting])
			}
			return client.Client{}
		}
		return p
	}
}
