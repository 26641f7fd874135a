package intake

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// maxSections spares a large class the search of every student's files.
const maxSections = 40

var sectionName = regexp.MustCompile(`(?i)^(?:(?:sec|sect|tut|rec)(?:[ _.-]*[a-z]?\d+[a-z]?|[ _.-]+[a-z])|(?:section|tutorial|recitation)(?:[ _.-]+.+|\w{1,3}))$`)

// A holder is a folder or archive at the top of a class, which may be a section.
type holder struct {
	node
	// downloaded counts the students whom a platform's names show inside.
	downloaded int
	children   []node
}

// bySection makes the entries of a class, with those of each section in its place.
func (c classReader) bySection(whole reading) ([]Entry, error) {
	sections, err := c.findSections(whole)
	if err != nil {
		return nil, err
	}
	whole.rest = slices.DeleteFunc(whole.rest, func(n node) bool { return n.isHolder() && sections[n.name] != nil })
	entries := whole.entries()
	for _, name := range slices.Sorted(maps.Keys(sections)) {
		r, err := c.readSection(sections[name].node)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		for _, e := range r.entries() {
			e.section = extension.ReplaceAllString(name, "")
			entries = append(entries, e)
		}
	}
	// Two sections may each have an alex.
	uses := map[string]int{}
	bare := func(e Entry) string { return strings.ToLower(extension.ReplaceAllString(e.ID, "")) }
	for _, e := range entries {
		uses[bare(e)]++
	}
	for i, e := range entries {
		if uses[bare(e)] > 1 && e.section != "" {
			entries[i].ID = e.section + "/" + e.ID
		}
	}
	return entries, nil
}

func (c classReader) readSection(n node) (reading, error) {
	list, in := n.list, inSection
	if !n.isDir() {
		list, in = func() ([]node, error) { return listClass(n) }, inArchive
	}
	top, err := list()
	if err != nil {
		return reading{}, withoutPath(err)
	}
	return c.recognise(top, in, 0)
}

// findSections takes a holder for a section where a flag, a platform's names or
// its own name say so. Its shape alone may as well be that of one student's work.
func (c classReader) findSections(whole reading) (map[string]*holder, error) {
	if c.Layout == Plain && !c.Sections {
		return nil, nil
	}
	all := slices.DeleteFunc(slices.Clone(whole.rest), func(n node) bool { return !n.isHolder() })
	o := opener{budget: submissionBudget()}
	defer o.close()
	var holders []*holder
	for _, n := range all {
		h := c.lookInto(n, &o, len(all) <= maxSections)
		if !isRepository(h.children) {
			holders = append(holders, h)
		}
	}
	those := func(test func(*holder) bool) map[string]*holder {
		found := map[string]*holder{}
		for _, h := range holders {
			if test(h) {
				found[h.name] = h
			}
		}
		return found
	}
	named := those(func(h *holder) bool { return sectionName.MatchString(extension.ReplaceAllString(h.name, "")) })
	downloads := those(func(h *holder) bool { return h.downloaded > 1 })
	switch {
	case c.Sections && !whole.unwrapped, len(named) > 1 && len(named) == len(all):
		return those(func(*holder) bool { return true }), nil
	case len(downloads) > 0 && !c.Sections:
		return those(func(h *holder) bool { return h.downloaded > 0 }), nil
	case len(all) > maxSections:
		return nil, nil
	}
	repeats := map[string]int{}
	for _, h := range holders {
		for _, n := range h.children {
			repeats[original(n.name)]++
		}
	}
	shaped := those(func(h *holder) bool { return h.downloaded > 1 || h.looksLikeClass(repeats, named[h.name] != nil) })
	switch {
	case len(shaped) == 0 && len(named) == 0:
		return nil, nil // with Sections, the wrapper was the only one
	case c.Sections:
		return those(func(*holder) bool { return true }), nil
	}
	for _, name := range slices.Sorted(maps.Keys(shaped)) {
		if named[name] != nil || 2*len(shaped) >= len(all) && len(whole.claims) == 0 {
			return nil, ambiguous("%s holds several answers: it may be a section of the class (add --sections), or one student's work (--layout %s)", name, Plain)
		}
	}
	return nil, nil
}

// lookInto leaves out what it cannot read, since a student's row will say why.
func (c classReader) lookInto(n node, o *opener, evenArchives bool) *holder {
	h := &holder{node: n}
	if n.isDir() {
		h.children, _ = n.list()
	} else if evenArchives {
		if archive, err := o.fetch(n); err == nil {
			h.children, _ = o.list(archive)
		}
		if inner := slices.DeleteFunc(slices.Clone(h.children), func(n node) bool { return isLitter(n.name) }); len(inner) == 1 && inner[0].isDir() {
			h.children, _ = inner[0].list()
		}
	}
	r, err := c.claim(h.children)
	if _, ok := errors.AsType[AmbiguousError](err); ok {
		h.downloaded = 1 // proof of nothing, but not to be passed over beside other downloads
	} else {
		h.downloaded = len(group(r.claims))
	}
	return h
}

// looksLikeClass is true if two children answer the same problem. Students' own
// folders, such as buffer and queue, differ from that by having the same names
// throughout the class.
func (h *holder) looksLikeClass(repeats map[string]int, named bool) bool {
	work := slices.DeleteFunc(slices.Clone(h.children), func(n node) bool { return !n.isWork() || isSkipped(n.name) })
	unique := slices.DeleteFunc(slices.Clone(work), func(n node) bool { return repeats[original(n.name)] > 1 })
	if len(work) < 2 || !named && 2*len(unique) < len(work) {
		return false
	}
	seen := map[string]bool{}
	for _, n := range work {
		w, err := walk([]upload{{node: n}})
		if err != nil || !slices.ContainsFunc(w.files, (*goFile).hasNew) {
			continue
		}
		written := map[string]bool{}
		for _, f := range w.files {
			maps.Copy(written, f.written)
		}
		for method := range written {
			if seen[method] {
				return true
			}
			seen[method] = true
		}
	}
	return false
}
