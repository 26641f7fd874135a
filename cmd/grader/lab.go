package main

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"
	_ "time/tzdata" // a lab file names its time zone, and Windows has no list of them

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/course/labs/labdir"
	"github.com/synclab-kit/synclab/internal/handout/export"
	"github.com/synclab-kit/synclab/internal/handout/workspace"
)

// labFile is a lab file with its assignments loaded.
type labFile struct {
	*assignment.Lab
	file     labdir.File
	problems []labProblem
}

type labProblem struct {
	assignment.LabProblem
	// arg is what a command takes as its ID, and coursePath as its --course.
	arg, coursePath string
	own             bool
	plain           *assignment.Assignment
	course          assignment.Course
}

// loadLab reads the lab file at path. courseFlag is --course, which a lab does not take.
func loadLab(path, courseFlag string) (*labFile, error) {
	if courseFlag != "" {
		return nil, fmt.Errorf("--course adjusts one assignment; in %s, give each problem its own, as in {id: buffer, course: %s}", path, filepath.Base(courseFlag))
	}
	file, err := labdir.ReadFile(path)
	if err != nil {
		return nil, err
	}
	l := &labFile{file: file}
	if l.Lab, err = assignment.ParseLab(path, file.Data); err != nil {
		return nil, err
	}
	lines := map[string]int{}
	for _, named := range l.Problems {
		p, err := l.loadProblem(named)
		if err != nil {
			return nil, l.Errorf(named.Line, "%w", err)
		}
		if first, twice := lines[p.plain.ID]; twice {
			return nil, l.Errorf(named.Line, "%s is a problem on line %d already", p.plain.ID, first)
		}
		lines[p.plain.ID], l.problems = named.Line, append(l.problems, p)
	}
	return l, nil
}

// loadProblem reads an id as a command would that runs beside the lab file.
func (l *labFile) loadProblem(named assignment.LabProblem) (p labProblem, err error) {
	p = labProblem{LabProblem: named, arg: strings.ToLower(named.ID), coursePath: l.Path(named.Course)}
	folder := l.Path(named.ID)
	if p.own = strings.ContainsAny(named.ID, `/\.`) || !assignment.Reserved(named.ID) && hasManifest(folder); p.own {
		if p.arg = folder; filepath.Base(folder) == folder {
			p.arg = "." + string(filepath.Separator) + folder
		}
	}
	if p.plain, err = loadAssignment(p.arg, !p.own); err != nil {
		return p, err
	}
	p.course, err = assignment.LoadCourse(p.coursePath, p.plain)
	return p, err
}

// choices lists the problems for a workspace.
func (l *labFile) choices() (choices []workspace.Choice) {
	for _, p := range l.problems {
		choices = append(choices, workspace.Choice{Assignment: p.plain, Own: p.own, Course: p.coursePath, Lab: l.Lab})
	}
	return choices
}

// export packs the lab for Gradescope.
func (l *labFile) export(w io.Writer) error {
	var problems []export.Problem
	for _, p := range l.problems {
		problems = append(problems, export.Problem{Assignment: p.plain, Course: p.course})
	}
	return export.GradescopeLab(w, synclab.Files(), l.Lab, problems)
}
