// Package synclab carries the kit's own sources and its assignments, so that
// the grader works from any folder once the checkout is gone. It holds the
// model answers, and so is never copied into a workspace.
package synclab

import (
	"embed"
	"io/fs"
)

//go:embed go.mod go.sum assignments fault given internal lab reference spec stress
var files embed.FS

// Files returns the kit as it is laid out in the repository, from go.mod down.
func Files() fs.FS { return files }

// Assignments returns the built-in assignments, a folder for each.
func Assignments() fs.FS {
	assignments, err := fs.Sub(files, "assignments")
	if err != nil {
		panic(err) // only an invalid name fails
	}
	return assignments
}
