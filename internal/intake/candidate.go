package intake

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// A candidate is a package that might be the answer. Its first file is the one
// with New, if any has it.
type candidate []*goFile

// maxCandidates keeps the choice, which compares every pair, quick.
const maxCandidates = 200

// candidates falls back on the folders that have the wanted methods if there are
// too many packages, as in a copy of Go's module cache.
func candidates(files []*goFile, want Want) ([]candidate, bool) {
	if all, ok := everyCandidate(files); ok {
		return all, true
	}
	likely := map[string]bool{}
	for _, f := range files {
		likely[f.dir()] = likely[f.dir()] || f.writes(want)
	}
	return everyCandidate(narrow(files, func(f *goFile) bool { return likely[f.dir()] }))
}

// everyCandidate has one for each file with New, and one for each package without.
func everyCandidate(files []*goFile) ([]candidate, bool) {
	packages := map[string][]*goFile{}
	for _, f := range files {
		key := f.dir() + "\x00" + f.pkg
		packages[key] = append(packages[key], f)
	}
	var all []candidate
	for _, key := range slices.Sorted(maps.Keys(packages)) {
		files := packages[key]
		// The files that win a clash come first.
		slices.SortStableFunc(files, func(a, b *goFile) int {
			return cmp.Or(cmp.Compare(rank(b), rank(a)), cmp.Compare(b.order, a.order))
		})
		heads := slices.DeleteFunc(slices.Clone(files), func(f *goFile) bool { return !f.hasNew() })
		if len(heads) == 0 {
			heads = files[:1]
		}
		if len(all)+len(heads) > maxCandidates {
			return nil, false
		}
		for _, head := range heads {
			all = append(all, gather(head, files, len(heads) > 1))
		}
	}
	return all, true
}

func rank(f *goFile) int {
	if f.native {
		return 1
	}
	return 0
}

// gather adds to head the rest of its package, less the files for other systems
// and the other versions of a file. Any other clash is the student's build error.
func gather(head *goFile, files []*goFile, hasRivals bool) candidate {
	c := candidate{head}
	declared, stems := maps.Clone(head.declares), map[string]bool{head.stem: true}
	for _, f := range files {
		if f == head || f.hasNew() || head.native && !f.native {
			continue
		}
		clashes := false
		for name := range f.declares {
			clashes = clashes || declared[name]
		}
		if clashes && (hasRivals || !f.native || stems[f.stem]) {
			continue
		}
		c, stems[f.stem] = append(c, f), true
		maps.Copy(declared, f.declares)
	}
	return c
}

func (f *goFile) writes(want Want) bool {
	return slices.ContainsFunc(want.Methods, func(method string) bool { return f.written[method] })
}

// writes tells an answer from an untouched starter, or from a helper package.
func (c candidate) writes(want Want) bool {
	return slices.ContainsFunc(c, func(f *goFile) bool { return f.writes(want) })
}

// isStarter is true if the wanted methods are there, and none does anything.
func (c candidate) isStarter(want Want) bool {
	stubs := false
	for _, f := range c {
		for declared := range f.declares {
			_, method, _ := strings.Cut(declared, ".")
			stubs = stubs || slices.Contains(want.Methods, method)
		}
	}
	return stubs && !c.writes(want) && !slices.ContainsFunc(c, func(f *goFile) bool { return f.broken })
}

// isAttempt is true of what is plainly the student's work on this assignment.
func (c candidate) isAttempt(want Want) bool {
	if c.isNamed(strings.ToLower(want.ID)) {
		return c[0].hasNew() && !c.isStarter(want)
	}
	return c[0].hasNew() && c.writes(want) && !c.isSelfNamed()
}

// includes reports whether other is a copy of c, or of some of its files.
func (c candidate) includes(other candidate) bool {
	texts := map[string]bool{}
	for _, f := range c {
		texts[strings.TrimSpace(f.text)] = true
	}
	return !slices.ContainsFunc(other, func(f *goFile) bool { return !texts[strings.TrimSpace(f.text)] })
}

// trim leaves out the large files that the rest of the package makes no use of,
// which would only count against the limits on an answer's size.
func (c candidate) trim() (kept, unused candidate) {
	for i, f := range c {
		if i > 0 && len(f.text) > largeSource {
			unused = append(unused, f)
		} else {
			kept = append(kept, f)
		}
	}
	mentioned := map[string]bool{}
	for i := 0; i < len(kept) && len(unused) > 0; i++ {
		kept[i].addMentions(mentioned)
		unused = slices.DeleteFunc(unused, func(f *goFile) bool {
			used := f.serves(mentioned)
			if used {
				kept = append(kept, f)
			}
			return used
		})
	}
	return kept, unused
}

func (c candidate) folder() string { return strings.ToLower(path.Base(c[0].dir())) }

func (c candidate) isNamed(id string) bool {
	return c.folder() == id || c[0].stem == id || strings.ToLower(c[0].pkg) == id
}

// isSelfNamed is true of the answer to another assignment, such as queue.go in
// package queue.
func (c candidate) isSelfNamed() bool {
	pkg := strings.ToLower(c[0].pkg)
	return pkg != "main" && (pkg == c[0].stem || pkg == c.folder()) || c[0].stem == c.folder()
}

func (c candidate) isWorkspaceFolder(modules map[string]bool) bool {
	return c[0].stem == c.folder() && modules[path.Dir(c[0].dir())]
}

func (c candidate) sources() []result.Source {
	var sources []result.Source
	for _, f := range c {
		sources = append(sources, result.Source{Name: path.Base(f.path), Text: f.text})
	}
	slices.SortStableFunc(sources, func(a, b result.Source) int { return strings.Compare(a.Name, b.Name) })
	return sources
}
