package assignment

import (
	"fmt"
	"os"
	"regexp"
	"slices"

	"go.yaml.in/yaml/v3"
)

// Course is an instructor's adjustments to one assignment. Every key is optional:
//
//	title: Lab 3
//	seed: 7
//	weights: {basics: 5, no-lost-wakeup: 30}
//	needs: {no-lost-wakeup: []}
//	hidden: [no-lost-wakeup]
//	imports: [os]
//	feedback: hint
type Course struct {
	// Assignment is a copy with the course's weights, needs, hidden specs and feedback.
	Assignment *Assignment
	// Title names the gradebook's column; by default it is the assignment's.
	Title string
	// Seed is nil unless the file sets one.
	Seed *int64
	// Imports are the packages that a submission may import besides the usual.
	Imports []string
}

var validImport = regexp.MustCompile(`^[a-z][\w.~-]*(/[\w.~-]+)*$`)

// LoadCourse applies the course file at path to a. An empty path changes nothing.
func LoadCourse(path string, a *Assignment) (Course, error) {
	if path == "" {
		return ParseCourse(path, nil, a)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return Course{}, fmt.Errorf("course file: %w", err)
	}
	return ParseCourse(path, data, a)
}

// ParseCourse is LoadCourse for a file already read; name is for messages.
func ParseCourse(name string, data []byte, a *Assignment) (Course, error) {
	adjusted := *a
	adjusted.Specs = slices.Clone(a.Specs)
	c := Course{Assignment: &adjusted, Title: a.Title}
	doc := parseDocument(name, data)
	doc.fields(doc.root, keys{
		"title":    func(n *yaml.Node) { c.Title = doc.text(n) },
		"seed":     func(n *yaml.Node) { c.Seed = new(doc.integer(n)) },
		"weights":  func(n *yaml.Node) { readWeights(doc, n, adjusted.Specs) },
		"needs":    func(n *yaml.Node) { adjustNeeds(doc, n, adjusted.Specs) },
		"hidden":   func(n *yaml.Node) { readHidden(doc, n, adjusted.Specs) },
		"feedback": func(n *yaml.Node) { adjusted.HintOnly = doc.oneOf(n, "feedback", []string{"hint", "line"}) == "hint" },
		"imports": func(list *yaml.Node) {
			for _, n := range doc.items(list) {
				c.Imports = append(c.Imports, doc.matching(n, validImport, "an import path such as os/signal"))
			}
		},
	})
	if doc.err != nil {
		return Course{}, doc.err
	}
	return c, nil
}

// readWeights leaves a spec that is not named at its own weight.
func readWeights(doc *document, mapping *yaml.Node, specs []Spec) {
	setters := keys{}
	for i, s := range specs {
		setters[s.ID] = func(n *yaml.Node) { specs[i].Points = doc.points(n) }
	}
	doc.fields(mapping, setters)
	checkTotal(doc, mapping, specs)
}

func readHidden(doc *document, list *yaml.Node, specs []Spec) {
	ids := specIDs(specs)
	for _, n := range doc.items(list) {
		if i := slices.Index(ids, doc.oneOf(n, "spec", ids)); i >= 0 {
			specs[i].Hidden = true
		}
	}
}
