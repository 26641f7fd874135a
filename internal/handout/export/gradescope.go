// Package export packs an assignment for a platform that grades by itself.
package export

import (
	"archive/zip"
	_ "embed"
	"io"
	"io/fs"
	"maps"
	"slices"
	"time"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/handout/workspace/kitcopy"
)

var (
	//go:embed files/setup.sh
	setup []byte
	//go:embed files/run_autograder
	runAutograder []byte
)

// Gradescope writes an autograder zip for a, as course adjusts it. The zip holds
// the kit as source, so it can be made on any platform, and holds no answer.
func Gradescope(w io.Writer, kit fs.FS, a *assignment.Assignment, course assignment.Course) error {
	return GradescopeLab(w, kit, nil, []Problem{{a, course}})
}

// Problem is an assignment, and what the course makes of it.
type Problem struct {
	Assignment *assignment.Assignment
	Course     assignment.Course
}

// GradescopeLab is Gradescope for the problems of a lab, or for one if lab is nil.
// The zip holds nothing about students, and so no deadline either.
func GradescopeLab(w io.Writer, kit fs.FS, lab *assignment.Lab, problems []Problem) error {
	sources, err := kitcopy.Sources(kit)
	if err != nil {
		return err
	}
	files := kitcopy.Files{}
	var ids []string
	for _, p := range problems {
		if err := sources.AddComplete(p.Assignment, p.Course); err != nil {
			return err
		}
		starter, err := p.Assignment.Starter()
		if err != nil {
			return err
		}
		files["starter/"+starter.Name], ids = []byte(starter.Text), append(ids, p.Assignment.ID)
	}
	if lab != nil {
		if err := sources.AddLab(lab, ids); err != nil {
			return err
		}
	}
	scripts := kitcopy.Files{"setup.sh": setup, "run_autograder": runAutograder}
	maps.Copy(files, scripts)
	for name, data := range sources {
		files["kit/"+name] = data
	}

	archive := zip.NewWriter(w)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		// A fixed time, so that the same input gives the same zip.
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)}
		header.SetMode(0o644)
		if scripts[name] != nil {
			header.SetMode(0o755)
		}
		entry, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		// This program may have been built in a clone with CRLF, and a script with that does not run.
		if _, err := entry.Write(toolchain.LF(files[name])); err != nil {
			return err
		}
	}
	return archive.Close()
}
