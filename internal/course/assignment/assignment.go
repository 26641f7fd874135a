// Package assignment reads an assignment's folder, built in or an instructor's
// own, and the course file that adjusts it.
package assignment

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/synclab-kit/synclab/internal/course/plaintext"
	"github.com/synclab-kit/synclab/internal/grade/rules"
	"github.com/synclab-kit/synclab/internal/result"
)

// Manifest is the file that makes a folder an assignment.
const Manifest = "assignment.yaml"

// Total is what the points of an assignment add up to.
const Total = 100

// Assignment is the data of one assignment.
type Assignment struct {
	ID    string
	Title string
	// Suite names the suite function as PACKAGE.Func, such as spec.Buffer.
	Suite  string
	Blocks []rules.Block
	Specs  []Spec
	// FittedHints lets a hint that fits the failure take the place of the spec's.
	FittedHints bool
	// HintOnly is a course's choice that students are not told which lines to look at.
	HintOnly bool
	// FS is the assignment's folder.
	FS fs.FS
}

// Spec is the weight and the hint of one spec of the suite.
type Spec struct {
	ID     string
	Points int
	Hint   string
	Hidden bool
	// Needs are the specs that must not be broken, for this one to count.
	Needs []string
}

var (
	// An ID names a folder and a Go package; a spec's ID names a subtest.
	validID     = regexp.MustCompile(`^[a-z][a-z0-9_]*$`)
	validSpecID = regexp.MustCompile(`^[A-Za-z0-9][\w-]*$`)
	validSuite  = regexp.MustCompile(`^[a-z]\w*\.[A-Z]\w*$`)
)

// Load reads the assignment at the root of folder, such as an os.DirFS.
func Load(folder fs.FS) (*Assignment, error) {
	data, err := fs.ReadFile(folder, Manifest)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("the folder is no assignment: it has no %s", Manifest)
	} else if err != nil {
		return nil, err
	}
	doc := parseDocument(Manifest, data)
	a := &Assignment{FS: folder}
	doc.fields(doc.root, keys{
		"id":    func(n *yaml.Node) { a.ID = doc.matching(n, validID, "a lower-case Go package name") },
		"title": func(n *yaml.Node) { a.Title = doc.text(n) },
		"suite": func(n *yaml.Node) { a.Suite = doc.matching(n, validSuite, "a function such as spec.Buffer") },
		"hints": func(n *yaml.Node) {
			a.FittedHints = doc.oneOf(n, "choice of hints", []string{"own", "fitted"}) == "fitted"
		},
		"blocks": func(n *yaml.Node) { a.Blocks = readBlocks(doc, n) },
		"specs":  func(n *yaml.Node) { a.Specs = readSpecs(doc, n) },
	}, "id", "title", "suite", "blocks", "specs")
	if doc.err != nil {
		return nil, doc.err
	}
	return a, nil
}

func readBlocks(doc *document, list *yaml.Node) []rules.Block {
	var valid []string
	for _, b := range rules.Blocks() {
		valid = append(valid, string(b))
	}
	var blocks []rules.Block
	for _, n := range doc.items(list) {
		blocks = append(blocks, rules.Block(doc.oneOf(n, "block", valid)))
	}
	return blocks
}

func readSpecs(doc *document, list *yaml.Node) []Spec {
	var specs []Spec
	needs := map[string]*yaml.Node{} // they may name later specs
	for _, item := range doc.items(list) {
		var s Spec
		var needed *yaml.Node
		doc.fields(item, keys{
			"id":     func(n *yaml.Node) { s.ID = doc.matching(n, validSpecID, "letters, digits and hyphens") },
			"points": func(n *yaml.Node) { s.Points = doc.points(n) },
			"hint":   func(n *yaml.Node) { s.Hint = doc.text(n) },
			"hidden": func(n *yaml.Node) { s.Hidden = doc.boolean(n) },
			"needs":  func(n *yaml.Node) { needed = n },
		}, "id", "points")
		if slices.Contains(specIDs(specs), s.ID) {
			doc.fail(item, "spec %q is listed twice", s.ID)
		}
		specs, needs[s.ID] = append(specs, s), needed
	}
	for i, s := range specs {
		if n := needs[s.ID]; n != nil {
			specs[i].Needs = readNeeds(doc, n, s.ID, specIDs(specs))
		}
	}
	checkTotal(doc, list, specs)
	return specs
}

func checkTotal(doc *document, at *yaml.Node, specs []Spec) {
	sum := 0
	var parts []string
	for _, s := range specs {
		sum += s.Points
		parts = append(parts, fmt.Sprint(s.ID, " ", s.Points))
	}
	if sum != Total {
		doc.fail(at, "the points add up to %d, not %d (%s)", sum, Total, strings.Join(parts, ", "))
	}
}

func specIDs(specs []Spec) []string {
	ids := make([]string, len(specs))
	for i, s := range specs {
		ids[i] = s.ID
	}
	return ids
}

// List reads every assignment in the folders directly under root, sorted by folder.
func List(root fs.FS) ([]*Assignment, error) {
	var all []*Assignment
	for _, id := range folders(root) {
		a, err := Find(root, id)
		if err != nil {
			return nil, err
		}
		all = append(all, a)
	}
	return all, nil
}

// Find reads the assignment in the folder id under root. If there is none, the
// error names the nearest.
func Find(root fs.FS, id string) (*Assignment, error) {
	if ids := folders(root); !slices.Contains(ids, id) {
		return nil, errors.New(unknown("assignment", id, ids))
	}
	folder, err := fs.Sub(root, id)
	if err != nil {
		return nil, err
	}
	a, err := Load(folder)
	if err != nil {
		return nil, fmt.Errorf("assignment %s: %w", id, err)
	}
	return a, nil
}

func folders(root fs.FS) []string {
	manifests, _ := fs.Glob(root, "*/"+Manifest) // fails only on a malformed pattern
	for i, m := range manifests {
		manifests[i] = path.Dir(m)
	}
	return manifests
}

// Spec looks a spec up by its ID.
func (a *Assignment) Spec(id string) (Spec, bool) {
	if i := slices.Index(specIDs(a.Specs), id); i >= 0 {
		return a.Specs[i], true
	}
	return Spec{}, false
}

// Handout returns README.md.
func (a *Assignment) Handout() (string, error) {
	source, err := a.read("README.md")
	return source.Text, err
}

// Starter returns starter/ID.go. A copied folder whose id was changed still has
// the old name there, so a single Go file of any name does too.
func (a *Assignment) Starter() (result.Source, error) {
	name := "starter/" + a.ID + ".go"
	if files := a.goFiles("starter"); len(files) == 1 {
		name = files[0]
	}
	source, err := a.read(name)
	source.Name = a.ID + ".go"
	return source, err
}

func (a *Assignment) goFiles(dir string) []string {
	files, _ := fs.Glob(a.FS, dir+"/[^.]*.go") // fails only on a malformed pattern
	return slices.DeleteFunc(files, func(name string) bool { return strings.HasSuffix(name, "_test.go") })
}

func (a *Assignment) read(name string) (result.Source, error) {
	data, err := fs.ReadFile(a.FS, name)
	if err != nil {
		return result.Source{}, fmt.Errorf("assignment %s: %w", a.ID, err)
	}
	return result.Source{Name: path.Base(name), Text: plaintext.Decode(data)}, nil
}
