package intake

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/synclab-kit/synclab/internal/result"
)

// A claim says whose a file or folder at the top of a download is.
type claim struct {
	// key is the same for all claims of a student, and id names their row.
	key, id string
	student result.Student
	// attempt is zero where a download holds one attempt only.
	attempt time.Time
	// upload is nil for what shows an attempt but is no part of it.
	upload *upload
}

// A layout claims what it recognises of a download, and returns the rest.
type layout func(top []node) (claims []claim, rest []node, err error)

// Canvas comes last, because its names are the least distinctive.
var layouts = []layout{gradescope, moodle, blackboard, brightspace, canvas}

// Class lists the submissions in a folder or archive, sorted by their unique IDs.
// In a platform's download each student is one entry, with their latest attempt;
// any other file or folder at the top is an entry under its own name.
func Class(path string) ([]Entry, error) {
	top, zipped, err := openClass(path)
	if err != nil {
		return nil, err
	}
	claims, rest, err := recognise(top, zipped, 0)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	entries := group(claims)
	for _, n := range rest {
		entries = append(entries, Entry{ID: n.name, uploads: []upload{{node: n}}})
	}
	if len(entries) == 0 {
		return nil, fmt.Errorf("%s holds no submissions", path)
	}
	return uniquely(entries), nil
}

func classBudget() budget {
	return newBudget(maxClassEntries, maxClassHeld, maxClassExpansion, maxClassZipIndex)
}

func openClass(path string) (top []node, zipped bool, err error) {
	root, err := diskRoot(path)
	switch {
	case err != nil:
		return nil, false, err
	case root.isDir():
		top, err = root.list()
		return top, false, err
	case root.open == nil || isSource(root.name):
		return nil, false, fmt.Errorf("%s is not a class: give a folder of submissions, or a zip or tar.gz file", path)
	}
	if top, err = openArchive(root, classBudget()); err != nil {
		return nil, false, fmt.Errorf("%s cannot be opened as a zip or tar.gz file: %w", path, err)
	}
	return top, true, nil
}

// recognise applies the layouts, and looks inside what only wraps the class.
func recognise(top []node, zipped bool, depth int) (claims []claim, rest []node, err error) {
	rest = slices.DeleteFunc(slices.Clone(top), func(n node) bool { return isLitter(n.name) })
	for _, read := range layouts {
		var more []claim
		if more, rest, err = read(rest); err != nil {
			return nil, nil, err
		}
		claims = append(claims, more...)
	}
	i := slices.IndexFunc(rest, node.isHolder)
	if len(claims) > 0 || i < 0 || depth > maxNesting {
		return claims, rest, nil
	}
	strays := slices.Delete(slices.Clone(rest), i, i+1)
	if slices.ContainsFunc(strays, func(n node) bool { return n.isHolder() || isSource(n.name) }) {
		return nil, rest, nil
	}
	// If the only holder cannot be read, it is a student whose row says why.
	var inside []node
	if rest[i].isDir() {
		inside, _ = rest[i].list()
	} else if depth == 0 {
		inside, _ = openArchive(rest[i], classBudget())
	}
	if slices.ContainsFunc(inside, func(n node) bool { return n.name == "go.mod" || n.name == ".git" }) {
		return nil, rest, nil
	}
	innerClaims, innerRest, err := recognise(inside, zipped, depth+1)
	if err != nil || len(innerClaims) > 0 || rest[i].isDir() && isClass(innerRest, zipped) {
		return innerClaims, append(innerRest, strays...), err
	}
	return nil, rest, nil
}

// isClass tells the content of a wrapping folder from the only student's files.
// Zipping a folder wraps it, so in an archive bare Go files are students too.
func isClass(nodes []node, zipped bool) bool {
	holders, sources := 0, 0
	for _, n := range nodes {
		if n.isHolder() {
			holders++
		} else if isSource(n.name) {
			sources++
		}
	}
	return holders > 1 && holders > sources || zipped && holders+sources > 1
}

// group makes an entry of each student's latest attempt.
func group(claims []claim) []Entry {
	byStudent := map[string][]claim{}
	for _, c := range claims {
		key := c.student.Platform + " " + c.key
		byStudent[key] = append(byStudent[key], c)
	}
	var entries []Entry
	for _, key := range slices.Sorted(maps.Keys(byStudent)) {
		last := slices.MaxFunc(byStudent[key], func(a, b claim) int {
			return cmp.Or(a.attempt.Compare(b.attempt), cmp.Compare(a.order(), b.order()))
		})
		entry := Entry{ID: last.id, Student: &last.student}
		for _, c := range byStudent[key] {
			if c.upload != nil && c.attempt.Equal(last.attempt) {
				entry.uploads = append(entry.uploads, *c.upload)
			}
		}
		entries = append(entries, entry)
	}
	return entries
}

func (c claim) order() int64 {
	if c.upload == nil {
		return 0
	}
	return c.upload.order
}

// uniquely sorts the entries and numbers repeated IDs. Case does not count,
// since an ID also names a page on systems that ignore it.
func uniquely(entries []Entry) []Entry {
	byID := func(a, b Entry) int { return strings.Compare(a.ID, b.ID) }
	slices.SortStableFunc(entries, byID)
	taken, repeats := map[string]bool{}, map[string]int{}
	for _, e := range entries {
		taken[strings.ToLower(e.ID)] = true
	}
	for i, e := range entries {
		key := strings.ToLower(e.ID)
		if repeats[key]++; repeats[key] == 1 {
			continue
		}
		for taken[fmt.Sprint(key, "~", repeats[key])] {
			repeats[key]++
		}
		entries[i].ID = fmt.Sprint(e.ID, "~", repeats[key])
	}
	slices.SortStableFunc(entries, byID)
	return entries
}
