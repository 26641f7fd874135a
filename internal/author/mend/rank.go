package mend

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/synclab-kit/synclab/internal/author/mutate"
	"github.com/synclab-kit/synclab/internal/result"
)

// maxSource is the size in bytes of the largest answer that is searched. Each repair is a copy of its file.
const maxSource = 32 << 10

// candidate is a repair of one of a submission's files.
type candidate struct {
	mutate.Repair
	file   int
	chance float64
}

// prior is how likely one repair of a kind is to be the mend: there are few of those that name
// a usual mistake, and dozens of the blind ones. It is multiplied for the failures that the
// mistake leads to, by their kind or their spec.
var prior = map[result.Mistake]struct {
	chance  float64
	leadsTo []string
}{
	result.CopiedReceiver: {40, nil},
	result.IfForFor:       {12, []string{"invariant", "panic"}},
	result.TwoSteps:       {12, []string{"invariant", "deadlock"}},
	result.LockDropped:    {8, []string{"invariant", "panic"}},
	result.SharedState:    {8, []string{"two-instances"}},
	result.NarrowInteger:  {8, []string{"long-and-wide"}},
	result.GivesUp:        {8, []string{"long-and-wide", "invariant"}},
	result.Polls:          {8, []string{"busy-wait"}},
	result.WakesOne:       {6, []string{"deadlock"}},
	result.WakesSometimes: {5, []string{"deadlock"}},
	result.Unguarded:      {4, []string{"data-race"}},
	result.StaleValue:     {3, []string{"invariant", "livelock"}},
	result.FixedLimit:     {3, []string{"long-and-wide"}},
	result.NoWakeUp:       {1.5, []string{"deadlock", "leak"}},
	result.WrongOrder:     {2.5, nil},
	result.WrongVariable:  {2.5, nil},
	result.Superfluous:    {1, []string{"leak", "cost", "data-race"}},
	result.WrongTest:      {2, nil},
	result.WrongValue:     {1.5, nil},
	result.ForForIf:       {1, nil},
	result.WakesAll:       {0.1, []string{"cost"}},
}

// The factors for the mistake that a failure looks like, for one that fits it, and for a line that
// it points to or only runs.
const (
	recognized = 3
	fits       = 4
	suspected  = 3
	traced     = 1.5
)

// candidates lists the repairs of all files, likeliest first.
func candidates(sub result.Submission, importer types.Importer) (list []candidate) {
	// An answer that no repair foresaw must not cost the class its reports.
	defer func() {
		if recover() != nil {
			list = nil
		}
	}()
	var texts []string
	size := 0
	for _, src := range sub.Sources {
		texts, size = append(texts, src.Text), size+len(src.Text)
	}
	if size > maxSource {
		return nil
	}
	symptoms, weight := evidence(sub)
	for i, src := range sub.Sources {
		// A file that does not parse was left out by its build tags, and has no repairs.
		repairs, _ := mutate.Repairs(src.Text, slices.Concat(texts[:i], texts[i+1:]), importer)
		for _, r := range repairs {
			p, near := prior[r.Mistake], 1.0
			for _, line := range r.Lines {
				near = max(near, weight[result.Place{File: src.Name, Line: line}])
			}
			if slices.ContainsFunc(p.leadsTo, func(symptom string) bool { return symptoms[symptom] }) {
				near *= fits
			}
			if symptoms[string(r.Mistake)] {
				near *= recognized
			}
			list = append(list, candidate{r, i, p.chance * near})
		}
	}
	slices.SortStableFunc(list, func(a, b candidate) int { return cmp.Compare(b.chance, a.chance) })
	return list
}

// evidence returns the kinds, specs and mistakes of the failures, and the factor for each line that they show.
func evidence(sub result.Submission) (symptoms map[string]bool, weight map[result.Place]float64) {
	symptoms, weight = map[string]bool{}, map[result.Place]float64{}
	raise := func(p result.Place, factor float64) { weight[p] = max(weight[p], factor) }
	for _, spec := range sub.Specs {
		f := spec.Failure
		if f == nil {
			continue
		}
		symptoms[spec.ID], symptoms[f.Kind], symptoms[string(f.Mistake())] = true, true, true
		for _, p := range append([]result.Place{{File: f.File, Line: f.Line}}, f.Suspects...) {
			raise(p, suspected)
		}
		if f.Timeline != nil {
			for _, row := range f.Timeline.Rows {
				raise(result.Place{File: row.File, Line: row.Line}, traced)
			}
		}
	}
	return symptoms, weight
}
