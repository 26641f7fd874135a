package assignment

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"
)

// Lab is a lab file: several assignments that give each student one grade.
type Lab struct {
	// File is where it was read from. Its paths start there.
	File     string
	Title    string
	Points   float64
	Problems []LabProblem
	// Roster is a path, given on the line RosterLine.
	Roster     string
	RosterLine int
	// Due is in the course's time zone, or zero.
	Due        time.Time
	Late       LatePolicy
	Exceptions []Exception
}

// LabProblem is one assignment of a lab.
type LabProblem struct {
	// ID is a built-in assignment or a folder, and Course a path or empty.
	ID, Course string
	Weight     float64
	Line       int
}

// LatePolicy is what lateness costs. The zero value takes nothing off.
type LatePolicy struct {
	PercentPerDay float64
	// MostDays, if set, is the last day on which work counts.
	MostDays *int
}

// Exception is what a lab file says of one student.
type Exception struct {
	Student  Mention
	DaysLate *int
	Due      time.Time
	Score    *float64
	Note     string
	Partners []Mention
	// Work names the student's entry in the download, where nothing else shows it.
	Work Mention
}

// Mention is an id on a line of the lab file.
type Mention struct {
	ID   string
	Line int
}

// IsLab reports whether an ID argument names a lab file.
func IsLab(arg string) bool {
	ext := strings.ToLower(filepath.Ext(arg))
	info, err := os.Stat(arg)
	return (ext == ".yaml" || ext == ".yml") && (err != nil || !info.IsDir())
}

// ParseLab reads the content of the lab file at path. It opens no other file.
func ParseLab(path string, data []byte) (*Lab, error) {
	doc := parseDocument(path, data)
	lab := &Lab{File: path, Title: "Lab", Points: Total}
	var due, students *yaml.Node // they depend on keys that may come later
	var zone *time.Location
	doc.looseFields(doc.root, keys{
		"title":    func(n *yaml.Node) { lab.Title = doc.text(n) },
		"points":   func(n *yaml.Node) { lab.Points = doc.positive(n) },
		"problems": func(n *yaml.Node) { lab.Problems = readProblems(doc, n) },
		"roster":   func(n *yaml.Node) { lab.Roster, lab.RosterLine = doc.text(n), n.Line },
		"timezone": func(n *yaml.Node) { zone = doc.zone(n) },
		"due":      func(n *yaml.Node) { due = n },
		"late":     func(n *yaml.Node) { lab.Late = readLate(doc, n) },
		"students": func(n *yaml.Node) { students = n },
	}, "problems")
	if due != nil {
		lab.Due = doc.deadline(due, zone)
		zone = lab.Due.Location()
	}
	if students != nil {
		lab.Exceptions = readExceptions(doc, students, zone)
	}
	if doc.err != nil {
		return nil, doc.err
	}
	return lab, nil
}

// Path resolves a path that the lab file gives, written on any system.
func (l *Lab) Path(path string) string {
	if path = filepath.FromSlash(strings.ReplaceAll(path, `\`, "/")); path == "" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(l.File), path)
}

// Errorf words a mistake on a line of the lab file.
func (l *Lab) Errorf(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", l.File, line, fmt.Errorf(format, args...))
}

// Share is how many of the lab's points a problem is worth.
func (l *Lab) Share(p LabProblem) float64 {
	total := 0.0
	for _, other := range l.Problems {
		total += other.Weight
	}
	return l.Points * p.Weight / total
}

// Public returns the lab without anything about students.
func (l *Lab) Public() *Lab {
	return &Lab{File: l.File, Title: l.Title, Points: l.Points, Problems: l.Problems}
}

// Nearest returns the valid word that is most like word, or "" if there is none.
func Nearest(word string, valid []string) string {
	if len(valid) == 0 {
		return ""
	}
	score := func(v string) int { return distance(strings.ToLower(word), strings.ToLower(v)) }
	return slices.MinFunc(valid, func(a, b string) int { return cmp.Or(score(a)-score(b), strings.Compare(a, b)) })
}

func readProblems(doc *document, list *yaml.Node) []LabProblem {
	var problems []LabProblem
	var unweighted []*yaml.Node
	total := 0.0
	for _, item := range doc.items(list) {
		p := LabProblem{Weight: -1, Line: item.Line}
		if item.Kind == yaml.ScalarNode {
			p.ID = doc.text(item)
		} else {
			doc.looseFields(item, keys{
				"id":     func(n *yaml.Node) { p.ID, p.Line = doc.text(n), n.Line },
				"weight": func(n *yaml.Node) { p.Weight = doc.percentage(n) },
				"course": func(n *yaml.Node) { p.Course = doc.text(n) },
			}, "id")
		}
		if p.Weight < 0 {
			p.Weight, unweighted = 1, append(unweighted, item)
		}
		problems, total = append(problems, p), total+p.Weight
	}
	switch {
	case total == 0:
		doc.fail(list, "a lab needs a problem with a weight above 0")
	case len(unweighted) > 0 && len(unweighted) < len(problems):
		doc.fail(unweighted[0], "this problem has no weight: give one to each problem, or to none")
	}
	return problems
}

func readLate(doc *document, mapping *yaml.Node) (late LatePolicy) {
	doc.looseFields(mapping, keys{
		"percent_per_day": func(n *yaml.Node) {
			if late.PercentPerDay = doc.percentage(n); late.PercentPerDay > 100 {
				doc.fail(n, "a percentage goes from 0 to 100, found %s", n.Value)
			}
		},
		"most_days": func(n *yaml.Node) { late.MostDays = new(doc.days(n)) },
	})
	return late
}

func readExceptions(doc *document, mapping *yaml.Node, zone *time.Location) []Exception {
	if mapping.Kind != yaml.MappingNode && !isNull(mapping) {
		doc.fail(mapping, `expected a line for each student, such as "s03: {days_late: 0}"`)
		return nil
	}
	mention := func(n *yaml.Node) Mention { return Mention{doc.text(n), n.Line} }
	var all []Exception
	for pair := range slices.Chunk(mapping.Content, 2) {
		e := Exception{Student: mention(pair[0])}
		doc.looseFields(resolve(pair[1]), keys{
			"days_late": func(n *yaml.Node) { e.DaysLate = new(doc.days(n)) },
			"due":       func(n *yaml.Node) { e.Due = doc.deadline(n, zone) },
			"score":     func(n *yaml.Node) { e.Score = new(doc.amount(n, doc.text(n))) },
			"note":      func(n *yaml.Node) { e.Note = doc.text(n) },
			"work":      func(n *yaml.Node) { e.Work = mention(n) },
			"partners": func(list *yaml.Node) {
				for _, n := range doc.items(list) {
					e.Partners = append(e.Partners, mention(n))
				}
			},
		})
		if e.DaysLate != nil && !e.Due.IsZero() {
			doc.fail(pair[0], "give days_late or due, not both")
		}
		all = append(all, e)
	}
	return all
}

// looseFields is fields for keys in any case, with hyphens or spaces for underscores.
func (d *document) looseFields(n *yaml.Node, valid keys, required ...string) {
	for i := 0; n.Kind == yaml.MappingNode && i < len(n.Content); i += 2 {
		written := n.Content[i]
		key := strings.NewReplacer("-", "_", " ", "_").Replace(strings.ToLower(written.Value))
		if valid[key] != nil {
			written.Value = key
		} else if i > 0 && n.Style == yaml.FlowStyle && isNull(n.Content[i+1]) && !strings.Contains(key, ":") {
			d.fail(written, "%s; between { and }, quote a value that has a comma, and write decimals with a point",
				unknown("key", written.Value, slices.Sorted(maps.Keys(valid))))
		}
	}
	d.fields(n, valid, required...)
}

// Three decimals would be a thousand in half of the world.
var plainNumber = regexp.MustCompile(`^\d{1,6}([.,](\d{1,2}|\d{4,}))?$|^(0|\d{2,3})\.\d{3}$`)

func (d *document) amount(n *yaml.Node, text string) float64 {
	if !plainNumber.MatchString(text) {
		d.fail(n, "expected a number that is not negative, such as 40 or 12.5, found %q", n.Value)
	}
	value, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64) // it has just been matched
	return value
}

func (d *document) percentage(n *yaml.Node) float64 {
	return d.amount(n, strings.TrimSpace(strings.TrimSuffix(d.text(n), "%")))
}

func (d *document) positive(n *yaml.Node) float64 {
	value := d.amount(n, d.text(n))
	if value == 0 {
		d.fail(n, "expected a number above 0")
	}
	return value
}

func (d *document) days(n *yaml.Node) int {
	value := d.integer(n)
	if value < 0 || value > 9999 {
		d.fail(n, "days go from 0 to 9999, found %d", value)
	}
	return int(value)
}

func (d *document) zone(n *yaml.Node) *time.Location {
	zone, err := time.LoadLocation(d.text(n))
	if err != nil || zone == time.Local {
		d.fail(n, "unknown time zone %q: write one like America/Los_Angeles or Europe/Berlin", n.Value)
		return time.UTC
	}
	return zone
}

func (d *document) deadline(n *yaml.Node, zone *time.Location) time.Time {
	t, err := ParseDeadline(d.text(n), zone)
	if err != nil {
		d.fail(n, "%v", err)
	}
	return t
}
