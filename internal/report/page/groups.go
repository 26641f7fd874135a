package page

import (
	"cmp"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// group is the submissions with the same cause: the mistake that a mend undoes, or the pattern
// that was recognized. Where neither is known, it is failing the same specs in the same way, or
// being rejected for the same kind of problem.
type group struct {
	Cause string
	Kinds []string
	// Specs are the failed ones, if there is no Cause. A rejection has neither.
	Specs   []result.Spec
	Members []member
	// Example is the member whose sentence is the most common.
	Example member
}

type member struct {
	*classRow
	Sentence, Mend string
}

// groups returns the largest first. A submission with two faults is in two.
func groups(rows []*classRow) []*group {
	var all []*group
	byKey := map[string]*group{}
	join := func(key string, like group, m member) {
		g := byKey[key]
		if g == nil {
			g = &like
			byKey[key], all = g, append(all, g)
		}
		if n := len(g.Members); n == 0 || g.Members[n-1].classRow != m.classRow {
			g.Members = append(g.Members, m)
		}
	}
	for _, r := range rows {
		if r.Status == result.Rejected && len(r.Problems) > 0 {
			kind := string(r.Problems[0].Kind)
			join(kind, group{Kinds: []string{kind}}, member{classRow: r, Sentence: r.Problems[0].Message})
		}
		for _, f := range r.Faults {
			g, key := classify(f)
			join(key, g, member{r, f.Message, view.Text(f.Mend)})
		}
	}
	for _, g := range all {
		seen, most := map[string]int{}, 0
		for _, m := range g.Members {
			if seen[m.Sentence]++; seen[m.Sentence] > most {
				most, g.Example = seen[m.Sentence], m
			}
		}
	}
	slices.SortStableFunc(all, func(a, b *group) int { return cmp.Compare(len(b.Members), len(a.Members)) })
	return all
}

func classify(f view.Fault) (g group, key string) {
	if g.Cause = string(f.Mistake()); g.Cause != "" {
		return g, g.Cause
	}
	var parts []string
	for _, spec := range f.Specs {
		if spec.Failure == nil {
			continue
		}
		if !slices.Contains(g.Kinds, spec.Failure.Kind) {
			g.Kinds = append(g.Kinds, spec.Failure.Kind)
		}
		g.Specs, parts = append(g.Specs, spec), append(parts, spec.ID+"\x00"+spec.Failure.Kind)
	}
	slices.Sort(parts)
	return g, strings.Join(parts, "\x00")
}

type diffLine struct{ Kind, Text string }

// Diff is the mend, line by line.
func (m member) Diff() (lines []diffLine) {
	for line := range strings.Lines(m.Mend) {
		kind := map[byte]string{'+': "added", '-': "removed", '@': "soft"}[line[0]]
		if strings.HasPrefix(line, "+++ ") || strings.HasPrefix(line, "--- ") {
			kind = "soft"
		}
		lines = append(lines, diffLine{kind, line})
	}
	return lines
}
