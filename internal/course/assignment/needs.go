package assignment

import (
	"slices"

	"go.yaml.in/yaml/v3"
)

// readNeeds reads what the spec id needs: a list, or "all" for every other spec.
func readNeeds(doc *document, n *yaml.Node, id string, ids []string) []string {
	if n.Kind == yaml.ScalarNode && n.Value == "all" {
		return slices.DeleteFunc(slices.Clone(ids), func(other string) bool { return other == id })
	}
	var needs []string
	for _, item := range doc.items(n) {
		if needs = append(needs, doc.oneOf(item, "spec", ids)); item.Value == id {
			doc.fail(item, "spec %q cannot need itself", id)
		}
	}
	return needs
}

// adjustNeeds reads a course's needs: "none", or new ones for the specs that it names.
func adjustNeeds(doc *document, n *yaml.Node, specs []Spec) {
	if n.Kind == yaml.ScalarNode && !isNull(n) {
		if n.Value != "none" {
			doc.fail(n, `expected "none", or specs with what each needs, such as {progress: []}`)
		}
		for i := range specs {
			specs[i].Needs = nil
		}
		return
	}
	setters := keys{}
	for i, s := range specs {
		setters[s.ID] = func(n *yaml.Node) { specs[i].Needs = readNeeds(doc, n, s.ID, specIDs(specs)) }
	}
	doc.fields(n, setters)
}

// HasNeeds reports whether any spec needs another.
func (a *Assignment) HasNeeds() bool {
	return slices.ContainsFunc(a.Specs, func(s Spec) bool { return len(s.Needs) > 0 })
}

// Withheld lists the other specs that earn nothing while id is broken: those that need it,
// directly or through others. A spec that is worth nothing withholds nothing.
func (a *Assignment) Withheld(id string) []string {
	if s, _ := a.Spec(id); s.Points == 0 {
		return nil
	}
	reached := []string{id}
	for i := 0; i < len(reached); i++ {
		for _, s := range a.Specs {
			if slices.Contains(s.Needs, reached[i]) && !slices.Contains(reached, s.ID) {
				reached = append(reached, s.ID)
			}
		}
	}
	return reached[1:]
}

// Cost is the points that are lost while id is broken.
func (a *Assignment) Cost(id string) (points int) {
	for _, lost := range append(a.Withheld(id), id) {
		s, _ := a.Spec(lost)
		points += s.Points
	}
	return points
}
