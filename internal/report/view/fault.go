package view

import (
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// Fault is one failure and all that it costs.
type Fault struct {
	result.Failure
	// Specs are those that fail. The first is the one whose failure is shown.
	Specs []result.Spec
	// Withheld are those that earn nothing until it is mended.
	Withheld []result.Spec
}

// Faults groups the failed specs that seem to have one cause, in the order of the report.
func Faults(specs []result.Spec) []Fault {
	var groups [][]result.Spec
	for _, spec := range specs {
		if spec.Result != result.Fail {
			continue
		}
		kin := func(group []result.Spec) bool {
			return slices.ContainsFunc(group, func(s result.Spec) bool { return oneCause(s, spec) })
		}
		first := slices.IndexFunc(groups, kin)
		if first < 0 {
			groups = append(groups, []result.Spec{spec})
			continue
		}
		for i := first + 1; i < len(groups); i++ {
			if kin(groups[i]) { // this spec shows that the two are one
				groups[first], groups[i] = append(groups[first], groups[i]...), nil
			}
		}
		groups[first] = append(groups[first], spec)
	}
	var faults []Fault
	for _, group := range groups {
		if group != nil {
			faults = append(faults, newFault(group, specs))
		}
	}
	return faults
}

func failure(spec result.Spec) result.Failure {
	if spec.Failure == nil {
		return result.Failure{Message: spec.Note}
	}
	return *spec.Failure
}

func alike(f, g result.Failure) bool {
	return f.Kind == g.Kind && f.Message == g.Message && f.File == g.File && f.Line == g.Line
}

func oneCause(s, t result.Spec) bool {
	f, g := failure(s), failure(t)
	switch {
	case alike(f, g):
		return true
	case f.Pattern != "" && f.Pattern == g.Pattern, f.Mend != "" && f.Mend == g.Mend:
		return true
	case len(f.Suspects) > 0 && len(g.Suspects) > 0 && f.Suspects[0] == g.Suspects[0]:
		return true
	case s.Wasteful() || t.Wasteful():
		return false
	case f.Kind == "data-race" || g.Kind == "data-race", f.Pattern != "" && g.Pattern != "":
		// Each has evidence of its own, so they are one only if that meets.
		return slices.ContainsFunc(f.Suspects, func(p result.Place) bool { return slices.Contains(g.Suspects, p) })
	}
	return s.Awaits == t.ID || t.Awaits == s.ID || s.Awaits != "" && s.Awaits == t.Awaits
}

// newFault shows the shortest failure of the first kind. One with a known pattern goes before any without.
func newFault(group, all []result.Spec) Fault {
	i := max(0, slices.IndexFunc(group, func(s result.Spec) bool { return failure(s).Pattern != "" }))
	for j, spec := range group {
		f, g := failure(group[i]), failure(spec)
		if g.Kind == f.Kind && g.Pattern == f.Pattern && g.Trace != "" && strings.Count(g.Trace, "\n") < strings.Count(f.Trace, "\n") {
			i = j
		}
	}
	f := Fault{Failure: failure(group[i]), Specs: slices.Concat(group[i:i+1], group[:i], group[i+1:])}
	for _, spec := range all {
		if spec.Withheld && slices.ContainsFunc(group, func(s result.Spec) bool { return s.ID == spec.Awaits }) {
			f.Withheld = append(f.Withheld, spec)
		}
	}
	return f
}

// Costs reports whether the spec id earns nothing because of the fault.
func (f Fault) Costs(id string) bool {
	return slices.ContainsFunc(slices.Concat(f.Specs, f.Withheld), func(s result.Spec) bool { return s.ID == id })
}

// Others are the specs that fail in another way than the one shown.
func (f Fault) Others() []result.Spec {
	return slices.DeleteFunc(slices.Clone(f.Specs), func(s result.Spec) bool { return alike(f.Failure, failure(s)) })
}

// Lost is the number of points that the fault costs.
func (f Fault) Lost() int { return Lost(f.Specs) + Lost(f.Withheld) }

// Lost is the number of points that specs have not earned.
func Lost(specs []result.Spec) (points int) {
	for _, spec := range specs {
		points += spec.Max - spec.Points
	}
	return points
}

// IDs lists the IDs of specs, safe to show.
func IDs(specs []result.Spec) string {
	ids := make([]string, len(specs))
	for i, spec := range specs {
		ids[i] = Line(spec.ID, 200)
	}
	return strings.Join(ids, ", ")
}

// Sentence writes "deadlock: B sleeps in Lock ...", safe to show.
func (f Fault) Sentence() string {
	if f.Kind == "" {
		return Line(f.Message, 1000)
	}
	return Line(f.Kind+": "+f.Message, 1000)
}
