package page

import (
	"cmp"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// group is the submissions with the same fault. Sentences differ with each
// student's names, so "the same" means failing the same specs in the same way,
// or being rejected for the same kind of problem.
type group struct {
	Kinds []string
	// Specs are the failed ones; there are none for a rejection.
	Specs   []result.Spec
	Members []*classRow
	// Example is the member whose sentence is the most common.
	Example  *classRow
	Sentence string
}

// groups returns the largest first.
func groups(rows []*classRow) []*group {
	var all []*group
	byKey := map[string]*group{}
	for _, r := range rows {
		g, key := classify(r)
		if g == nil {
			continue
		}
		if byKey[key] == nil {
			byKey[key] = g
			all = append(all, g)
		}
		byKey[key].Members = append(byKey[key].Members, r)
	}
	for _, g := range all {
		seen, most := map[string]int{}, 0
		for _, r := range g.Members {
			s := r.sentence()
			if seen[s]++; seen[s] > most {
				most, g.Example, g.Sentence = seen[s], r, s
			}
		}
	}
	slices.SortStableFunc(all, func(a, b *group) int { return cmp.Compare(len(b.Members), len(a.Members)) })
	return all
}

func classify(r *classRow) (g *group, key string) {
	if r.Status == result.Rejected && len(r.Problems) > 0 {
		kind := string(r.Problems[0].Kind)
		return &group{Kinds: []string{kind}}, kind
	}
	if len(r.Faults) == 0 {
		return nil, ""
	}
	g = &group{}
	var parts []string
	for _, spec := range r.Specs {
		if spec.Result != result.Fail || spec.Failure == nil {
			continue
		}
		if !slices.Contains(g.Kinds, spec.Failure.Kind) {
			g.Kinds = append(g.Kinds, spec.Failure.Kind)
		}
		g.Specs = append(g.Specs, spec)
		parts = append(parts, spec.ID, spec.Failure.Kind)
	}
	return g, strings.Join(parts, "\x00")
}

func (r *classRow) sentence() string {
	if len(r.Faults) > 0 {
		return r.Faults[0].Message
	}
	return r.Problems[0].Message
}
