package intake

import (
	"fmt"
	"slices"
	"time"

	"github.com/synclab-kit/synclab/internal/result"
)

// Options say how to read a class, where the download does not.
type Options struct {
	Layout Layout
	// Sections is set if each folder or archive at the top holds several students.
	Sections bool
	// Own has the paths that the run itself reads or writes, such as --out. They
	// are no submissions.
	Own []string
}

// Layout settles how names are read. The zero value leaves it to the download.
type Layout string

// The values of --layout.
const (
	Plain        Layout = "plain"         // no platform: each name is a student's id
	Canvas       Layout = "canvas"        // the first number is the user's
	CanvasGroups Layout = "canvas-groups" // a name may end in a number
)

// Layouts lists the values of --layout.
func Layouts() []Layout { return []Layout{Plain, Canvas, CanvasGroups} }

// AmbiguousError says that a class can be read in two ways, and which flags tell
// them apart.
type AmbiguousError string

func (e AmbiguousError) Error() string { return string(e) }

func ambiguous(format string, args ...any) error { return AmbiguousError(fmt.Sprintf(format, args...)) }

// A claim says whose a file or folder at the top of a download is.
type claim struct {
	// key is the same for all claims of a student, and id names their row.
	key, id string
	student result.Student
	// attempt is zero where a download holds one attempt only.
	attempt time.Time
	// upload is nil for what shows an attempt but is no part of it.
	upload *upload
	// doubt is a sentence for review, and err says why the attempt cannot be graded.
	doubt string
	err   error
}

// A reading is a list of files and folders, split into what platforms claim and
// the rest.
type reading struct {
	claims []claim
	rest   []node
	// unwrapped is set if they were found inside a folder or archive that only wraps them.
	unwrapped bool
}

func (r reading) entries() []Entry {
	entries := group(r.claims)
	for _, n := range r.rest {
		entries = append(entries, Entry{ID: n.name, uploads: []upload{{node: n}}, plainFolder: n.isDir()})
	}
	return entries
}

// A classReader finds the students of one download.
type classReader struct {
	Options
	own ownFiles
}

// Class lists the submissions in a folder or archive, sorted by their unique IDs.
// In a platform's download each student is one entry, with their latest attempt;
// any other file or folder at the top, or in a section, is an entry under its own name.
func Class(path string, options Options) ([]Entry, error) {
	top, form, err := openClass(path)
	if err != nil {
		return nil, err
	}
	c := classReader{options, findOwn(options.Own)}
	whole, err := c.recognise(top, form, 0)
	var entries []Entry
	if err == nil {
		entries, err = c.bySection(whole)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if len(entries) == 0 {
		return nil, fmt.Errorf("%s holds no submissions", path)
	}
	noteSharedAccounts(entries)
	return uniquely(entries), nil
}

// A form is what a list of submissions came in, which decides what a lone folder
// in it may be.
type form int

const (
	inFolder  form = iota
	inArchive      // zipping a folder wraps it
	inSection      // a lone folder is the section's only student
)

func openClass(path string) ([]node, form, error) {
	root, err := diskRoot(path)
	switch {
	case err != nil:
		return nil, inFolder, err
	case root.isDir():
		top, err := root.list()
		return top, inFolder, err
	case root.open == nil || isSource(root.name):
		return nil, inFolder, fmt.Errorf("%s is not a class: give a folder of submissions, or a zip, 7z or tar file", path)
	}
	top, err := listClass(root)
	if err != nil {
		return nil, inArchive, fmt.Errorf("%s cannot be opened: %w. Download it again, or unpack it and give the folder", path, err)
	}
	return top, inArchive, nil
}

// claim applies the platforms' layouts to top.
func (c classReader) claim(top []node) (reading, error) {
	r := reading{rest: slices.DeleteFunc(c.own.without(top), func(n node) bool { return isBulk(n.name) })}
	if c.Layout == Plain {
		return r, nil
	}
	// Canvas comes last, because its names are the least distinctive.
	for _, platform := range []func([]node) ([]claim, []node, error){gradescope, moodle, blackboard, brightspace, c.canvas} {
		more, rest, err := platform(r.rest)
		if err != nil {
			return reading{}, err
		}
		r.claims, r.rest = append(r.claims, more...), rest
	}
	return r, nil
}

// recognise applies the layouts, and looks inside what only wraps the class.
func (c classReader) recognise(top []node, in form, depth int) (reading, error) {
	r, err := c.claim(top)
	i := slices.IndexFunc(r.rest, node.isHolder)
	if err != nil || len(r.claims) > 0 || i < 0 || depth > maxNesting {
		return r, err
	}
	only, strays := r.rest[i], slices.Delete(slices.Clone(r.rest), i, i+1)
	if slices.ContainsFunc(strays, node.isWork) {
		return r, nil
	}
	// If the only holder cannot be read, it is a student whose row says why.
	var inside []node
	if only.isDir() {
		inside, _ = only.list()
	} else if depth == 0 {
		if inside, err = listClass(only); isLimit(err) {
			return r, fmt.Errorf("%s is too large to be opened where it is: unpack the download, and give the folder", only.name)
		}
	}
	if isRepository(inside) {
		return r, nil
	}
	inner, err := c.recognise(inside, in, depth+1)
	if err != nil || len(inner.claims) > 0 || only.isDir() && isClass(inner.rest, in) {
		return reading{inner.claims, append(inner.rest, strays...), true}, err
	}
	return r, nil
}

// isRepository is true of the top of one student's workspace or clone.
func isRepository(nodes []node) bool {
	return slices.ContainsFunc(nodes, func(n node) bool { return n.name == "go.mod" || n.name == ".git" })
}

// isClass tells the content of a wrapping folder from the only student's files.
// Zipping a folder wraps it, so in an archive bare Go files are students too.
func isClass(nodes []node, in form) bool {
	holders, sources := 0, 0
	for _, n := range nodes {
		if n.isHolder() {
			holders++
		} else if isSource(n.name) {
			sources++
		}
	}
	return in != inSection && holders > 1 && holders > sources || in == inArchive && holders+sources > 1
}
