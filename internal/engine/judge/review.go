package judge

import (
	"fmt"
	"slices"

	"github.com/synclab-kit/synclab/spec/scene"
)

// Review is what a model says of itself.
type Review struct {
	// Mistakes are sentences for its author.
	Mistakes []string
	// Named are the promises that it charges. Open says that it may charge others too.
	Named []string
	Open  bool
}

// Reviewer is a Generator that has a model.
type Reviewer interface {
	Review() Review
	// Model is the same for all the scenes of one model.
	Model() any
}

// checkedByEveryRun are the promises that need no clause.
var checkedByEveryRun = []string{Basics, scene.Progress, scene.NoRace, scene.NoLeak, scene.Sleeps}

// Mistakes lists what is wrong with the models of a suite, whatever the code under test.
func (j *Judge) Mistakes() (mistakes []string) {
	var named, charged []string
	seen, open := map[any]bool{}, false
	for _, sc := range j.Scenes {
		// The plain clients, like the proofs, are for the first promise, whichever that is.
		if !slices.ContainsFunc(j.Scenes, func(o Scene) bool { return o.Clients.Proves() && o.For == sc.For }) {
			charged = append(charged, sc.For)
		}
		model, ok := sc.Clients.generator.(Reviewer)
		if open = open || !ok && !sc.Clients.Proves(); !ok || seen[model.Model()] {
			continue
		}
		r := model.Review()
		seen[model.Model()], open = true, open || r.Open
		named, mistakes = append(named, r.Named...), append(mistakes, r.Mistakes...)
	}
	charged = slices.Concat(charged, named, checkedByEveryRun)
	for _, p := range j.Promises {
		if open || slices.Contains(charged, p.ID) {
			continue
		}
		mistake := fmt.Sprintf("nothing is charged to promise %s: no clause of the model names it", p.ID)
		if i := slices.IndexFunc(named, func(id string) bool { return !j.declares(id) && !slices.Contains(checkedByEveryRun, id) }); i >= 0 {
			mistake += fmt.Sprintf(", but one names %s, which the suite does not list", named[i])
		}
		mistakes = append(mistakes, mistake)
	}
	slices.Sort(mistakes)
	return slices.Compact(mistakes)
}
