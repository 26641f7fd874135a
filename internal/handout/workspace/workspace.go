// Package workspace writes the folder that a student works in: a Go module with
// a package for each assignment, and a copy of the kit in .synclab.
package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/handout/workspace/kitcopy"
)

// KitDir is the kit's folder in a workspace. Go's ./... skips it, for its dot.
const KitDir = ".synclab"

// Choice is an assignment to put in a workspace.
type Choice struct {
	Assignment *assignment.Assignment
	// Own marks an instructor's assignment, which a later update of the kit
	// must not replace with the built-in one of the same ID.
	Own bool
	// Course is the path of a course file. If empty, the workspace keeps the
	// settings that it has.
	Course string
	// Lab is set for the problems of a lab file, which come in its order. Their
	// settings are the lab's, whatever the workspace had.
	Lab *assignment.Lab
}

// TotalCommand prints a lab's total, at the top of its workspace.
const TotalCommand = "go -C " + KitDir + " run ./lab/labgrader total"

// Outcome says what Init did.
type Outcome struct {
	// Updated is set if the folder was a workspace already.
	Updated bool
	// Started lists the assignments that got a starter.
	Started []string
	// Kept lists the files that would have changed, had the student not edited them.
	Kept []string
}

// Init makes dir a workspace with the chosen assignments, or adds them to the
// workspace that it is. Either way the workspace gets this kit, and so do the
// built-in assignments that it had. A new workspace with no choices gets all of
// those. Outside KitDir, no file that a student made or changed is replaced.
func Init(dir string, kit fs.FS, choices []Choice) (Outcome, error) {
	old, err := readLedger(dir)
	if err != nil {
		return Outcome{}, err
	}
	if choices, err = complete(choices, old, kit); err != nil {
		return Outcome{}, err
	}
	p, err := newPlan(dir, kit, old)
	if err != nil {
		return Outcome{}, err
	}
	for _, c := range choices {
		if err := p.addAssignment(c); err != nil {
			return Outcome{}, err
		}
	}
	if err := p.addLab(choices); err != nil {
		return Outcome{}, err
	}
	// This program may have been built in a clone with CRLF, and a script with that does not run.
	for _, files := range []kitcopy.Files{p.kit, p.offered} {
		for name, data := range files {
			files[name] = toolchain.LF(data)
		}
	}
	return p.write()
}

// complete adds the built-in assignments that the choices imply.
func complete(choices []Choice, old ledger, kit fs.FS) ([]Choice, error) {
	chosen := map[string]bool{}
	for _, c := range choices {
		if chosen[c.Assignment.ID] {
			return nil, fmt.Errorf("the assignment %s is named twice", c.Assignment.ID)
		}
		if id := c.Assignment.ID; !c.Own && old.Assignments[id] == originOwn && !assignment.Reserved(id) {
			return nil, fmt.Errorf("this workspace's %s is an instructor's own, and not the built-in one: to update it, name its folder", id)
		}
		chosen[c.Assignment.ID] = true
	}
	folder, err := fs.Sub(kit, "assignments")
	if err != nil {
		return nil, err
	}
	builtIn, err := assignment.List(folder)
	if err != nil {
		return nil, err
	}
	all := len(choices) == 0 && len(old.Assignments) == 0
	for _, a := range builtIn {
		if all || old.Assignments[a.ID] == originBuiltIn && !chosen[a.ID] {
			choices = append(choices, Choice{Assignment: a})
		}
	}
	return choices, nil
}

// plan is everything to write. It is complete before the first byte is, so that
// a bad assignment leaves the folder as it was.
type plan struct {
	dir     string
	ledger  ledger
	kit     kitcopy.Files // under KitDir
	offered kitcopy.Files // written unless the student has changed them
	edited  kitcopy.Files // the student's, with lines added
	renewed []string      // the assignments in kit
	outcome Outcome
}

func newPlan(dir string, kit fs.FS, old ledger) (*plan, error) {
	sources, err := kitcopy.Sources(kit)
	if err != nil {
		return nil, err
	}
	sources["grade-changed.sh"] = gradeChanged
	// A script with CRLF does not run, and Git would add them on Windows.
	sources[".gitattributes"] = []byte("* text eol=lf linguist-generated\n")
	p := &plan{
		dir: dir, ledger: old, kit: sources,
		offered: kitcopy.Files{"README.md": readme, ".github/workflows/synclab.yml": workflow},
		outcome: Outcome{Updated: len(old.Assignments) > 0},
	}
	p.edited, err = moduleFiles(dir, sources)
	return p, err
}

func (p *plan) addAssignment(c Choice) error {
	a := c.Assignment
	if c.Course == "" && c.Lab == nil {
		kept := filepath.Join(p.dir, KitDir, kitcopy.Folder(a.ID), kitcopy.CourseFile)
		if _, err := os.Stat(kept); err == nil {
			c.Course = kept
		}
	}
	course, err := assignment.LoadCourse(c.Course, a)
	if err != nil {
		return err
	}
	if err := p.kit.AddPublic(a, course); err != nil {
		return err
	}
	handout, err := a.Handout()
	if err != nil {
		return err
	}
	starter, err := a.Starter()
	if err != nil {
		return err
	}
	test, err := testFile(a.ID, starter)
	if err != nil {
		return err
	}
	p.offered[path.Join(a.ID, "README.md")] = []byte(handout)
	p.offered[path.Join(a.ID, a.ID+"_test.go")] = test
	// An answer may be in files of any name, and a starter beside it would not build.
	answered, err := hasAnswer(filepath.Join(p.dir, a.ID))
	if err != nil {
		return err
	}
	if !answered {
		p.offered[path.Join(a.ID, starter.Name)] = []byte(starter.Text)
		p.outcome.Started = append(p.outcome.Started, a.ID)
	}
	p.renewed = append(p.renewed, a.ID)
	p.ledger.Assignments[a.ID] = originBuiltIn
	if c.Own {
		p.ledger.Assignments[a.ID] = originOwn
	}
	return nil
}

// addLab adds the lab among the choices, or keeps the one that the workspace has.
func (p *plan) addLab(choices []Choice) error {
	var lab *assignment.Lab
	var ids []string
	for _, c := range choices {
		if c.Lab != nil && lab != nil && c.Lab != lab {
			return errors.New("a workspace holds one lab: give one lab file")
		} else if c.Lab != nil {
			lab, ids = c.Lab, append(ids, c.Assignment.ID)
		}
	}
	kept, err := os.ReadFile(filepath.Join(p.dir, KitDir, kitcopy.LabFile))
	switch {
	case lab != nil:
		err = p.kit.AddLab(lab, ids)
	case errors.Is(err, fs.ErrNotExist):
		return nil
	default:
		p.kit[kitcopy.LabFile] = kept
	}
	p.offered["README.md"] = fmt.Appendf(slices.Clone(readme), labReadme, TotalCommand)
	return err
}

func (p *plan) write() (Outcome, error) {
	kitDir := filepath.Join(p.dir, KitDir)
	// The ledger goes first: it is what marks KitDir as ours, should this run be cut short.
	if err := errors.Join(p.ledger.write(p.dir), p.pruneKit(kitDir)); err != nil {
		return Outcome{}, err
	}
	if err := errors.Join(writeAll(kitDir, p.kit), writeAll(p.dir, p.edited)); err != nil {
		return Outcome{}, err
	}
	for _, name := range slices.Sorted(maps.Keys(p.offered)) {
		kept, err := p.ledger.offer(p.dir, name, p.offered[name])
		if err != nil {
			return Outcome{}, err
		}
		if kept {
			p.outcome.Kept = append(p.outcome.Kept, name)
		}
	}
	return p.outcome, p.ledger.write(p.dir)
}

// pruneKit removes the files of an older kit, but not the assignments that this
// run knows nothing of.
func (p *plan) pruneKit(kitDir string) error {
	return fs.WalkDir(os.DirFS(kitDir), ".", func(name string, d fs.DirEntry, err error) error {
		_, current := p.kit[name]
		switch {
		case err != nil:
			return err
		case d.IsDir() && path.Dir(name) == "assignments" && !slices.Contains(p.renewed, d.Name()):
			return fs.SkipDir
		case d.IsDir(), name == ledgerFile, current && d.Type().IsRegular():
			return nil
		}
		return os.Remove(filepath.Join(kitDir, name))
	})
}
