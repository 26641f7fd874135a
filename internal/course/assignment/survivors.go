package assignment

import (
	"errors"
	"io/fs"
	"slices"

	"go.yaml.in/yaml/v3"
)

// SurvivorsFile records the mutants that no spec fails because they are still right.
// It is a list of groups, each with a reason, "why", and the names of its "mutants".
const SurvivorsFile = "survivors.yaml"

// Survivor is one recorded mutant.
type Survivor struct {
	Mutant string
	Line   int
}

// Survivors reads SurvivorsFile, if the assignment has one.
func (a *Assignment) Survivors() ([]Survivor, error) {
	data, err := fs.ReadFile(a.FS, SurvivorsFile)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	doc := parseDocument(SurvivorsFile, data)
	if len(doc.root.Content) == 0 && doc.root.Kind == yaml.MappingNode {
		return nil, doc.err
	}
	var all []Survivor
	for _, group := range doc.items(doc.root) {
		doc.fields(group, keys{
			"why": func(n *yaml.Node) {
				if isNull(n) || doc.text(n) == "" {
					doc.fail(n, "say why these mutants are still right answers")
				}
			},
			"mutants": func(list *yaml.Node) {
				for _, n := range doc.items(list) {
					name := doc.text(n)
					if i := slices.IndexFunc(all, func(s Survivor) bool { return s.Mutant == name }); i >= 0 {
						doc.fail(n, "this mutant is already recorded on line %d", all[i].Line)
					}
					all = append(all, Survivor{name, n.Line})
				}
			},
		}, "why", "mutants")
	}
	return all, doc.err
}
