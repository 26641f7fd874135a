package kitcopy

import (
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/grade/rules"
)

// CourseFile is in each assignment's folder of a copy; labgrader reads it.
const CourseFile = "course.yaml"

// Folder is where a copy keeps the assignment id.
func Folder(id string) string { return "assignments/" + id }

// The YAML is written anew, because an instructor's comments are not for students.
type (
	manifest struct {
		ID, Title, Suite string
		Blocks           []rules.Block `yaml:",flow"`
		Hints            string        `yaml:",omitempty"`
		Specs            []spec
	}
	spec struct {
		ID     string
		Points int
		Hint   string   `yaml:",omitempty"`
		Hidden bool     `yaml:",omitempty"`
		Needs  []string `yaml:",omitempty,flow"`
	}
	course struct {
		Seed     *int64              `yaml:",omitempty"`
		Weights  map[string]int      `yaml:",omitempty"`
		Needs    map[string][]string `yaml:",omitempty"`
		Hidden   []string            `yaml:",omitempty"`
		Imports  []string            `yaml:",omitempty"`
		Feedback string              `yaml:",omitempty"`
	}
)

// AddPublic adds what a student may have of a, adjusted by c: no private spec,
// and no hint of a hidden one.
func (f Files) AddPublic(a *assignment.Assignment, c assignment.Course) error {
	hidden := func(s assignment.Spec) bool { return s.Hidden }
	if hasPrivate(a) && !slices.ContainsFunc(c.Assignment.Specs, hidden) {
		return fmt.Errorf("assignment %s: a workspace lacks the specs in %s/, so mark them \"hidden: true\" in %s",
			a.ID, grade.Private, assignment.Manifest)
	}
	if suiteFolder(a) == grade.Private {
		return fmt.Errorf("assignment %s: its whole suite is in %s/, so a workspace would have nothing to run", a.ID, grade.Private)
	}
	return f.addAssignment(a, c, false)
}

// AddComplete adds all of a that grading needs, private specs included.
func (f Files) AddComplete(a *assignment.Assignment, c assignment.Course) error {
	return f.addAssignment(a, c, true)
}

func (f Files) addAssignment(a *assignment.Assignment, c assignment.Course, complete bool) (err error) {
	m := manifest{ID: a.ID, Title: a.Title, Suite: a.Suite, Blocks: a.Blocks}
	if a.FittedHints {
		m.Hints = "fitted"
	}
	changes := course{Seed: c.Seed, Weights: map[string]int{}, Needs: map[string][]string{}, Imports: c.Imports}
	if c.Assignment.HintOnly {
		changes.Feedback = "hint"
	}
	for i, s := range a.Specs {
		adjusted := c.Assignment.Specs[i]
		if adjusted.Points != s.Points {
			changes.Weights[s.ID] = adjusted.Points
		}
		if !slices.Equal(adjusted.Needs, s.Needs) {
			changes.Needs[s.ID] = adjusted.Needs
		}
		if adjusted.Hidden && !s.Hidden {
			changes.Hidden = append(changes.Hidden, s.ID)
		}
		if adjusted.Hidden && !complete {
			s.Hint = ""
		}
		m.Specs = append(m.Specs, spec{ID: s.ID, Points: s.Points, Hint: s.Hint, Hidden: s.Hidden, Needs: s.Needs})
	}
	dir := Folder(a.ID)
	if f[path.Join(dir, assignment.Manifest)], err = yaml.Marshal(m); err != nil {
		return err
	}
	if f[path.Join(dir, CourseFile)], err = yaml.Marshal(changes); err != nil {
		return err
	}

	var packages []string
	if folder := suiteFolder(a); folder != "spec" {
		packages = append(packages, folder)
	}
	if complete && hasPrivate(a) {
		packages = append(packages, grade.Private)
	}
	for _, folder := range packages {
		names, err := sourcesIn(a.FS, folder)
		if err != nil {
			return fmt.Errorf("assignment %s: %w", a.ID, err)
		}
		for _, name := range names {
			if path.Ext(name) != ".go" {
				continue
			}
			if err := f.add(path.Join(dir, name), a.FS, name); err != nil {
				return err
			}
		}
	}
	return nil
}

func suiteFolder(a *assignment.Assignment) string {
	folder, _, _ := strings.Cut(a.Suite, ".")
	return folder
}

func hasPrivate(a *assignment.Assignment) bool {
	_, err := fs.Stat(a.FS, grade.Private)
	return err == nil
}
