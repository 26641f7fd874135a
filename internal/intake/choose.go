package intake

import (
	"cmp"
	"fmt"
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

// choose picks the answer among the Go files. It never guesses between two real
// answers; code without New goes on to the rules, which say what is expected.
func choose(files []*goFile, modules map[string]bool, want Want) ([]result.Source, []result.Problem) {
	id := strings.ToLower(want.ID)
	// In a workspace, the answer is what go test ./ID would test.
	own := map[string]bool{}
	for _, f := range files {
		if strings.ToLower(path.Base(f.dir())) == id && modules[path.Dir(f.dir())] && (f.hasNew() || f.writes(want)) {
			own[f.dir()] = true
		}
	}
	all, ok := candidates(narrow(files, func(f *goFile) bool { return own[f.dir()] }))
	if !ok {
		return nil, []result.Problem{{Kind: result.Limit, Message: fmt.Sprintf("there are more than %d packages or versions of the answer", maxCandidates)}}
	}
	all = narrow(all, func(c candidate) bool { return c[0].hasNew() || c.writes(want) || c[0].broken && c.isNamed(id) })
	if slices.ContainsFunc(all, func(c candidate) bool { return c.isNamed(id) }) {
		all = narrow(all, func(c candidate) bool { return c.isNamed(id) || !c.isSelfNamed() })
	} else if len(all) > 1 && !slices.ContainsFunc(all, func(c candidate) bool { return !c.isWorkspaceFolder(modules) }) {
		return nil, []result.Problem{{Kind: result.Missing, Message: fmt.Sprintf("the workspace has no answer in a folder %s, only %s", want.ID, enumerate(paths(all)))}}
	}
	all = narrow(all, func(c candidate) bool { return c[0].hasNew() })
	all = narrow(all, func(c candidate) bool { return c[0].native })
	all = latest(all)
	all = narrow(all, func(c candidate) bool { return c.writes(want) })
	if all = distinct(all); len(all) > 1 && all[0][0].hasNew() {
		return nil, []result.Problem{{Kind: result.Ambiguous, Message: enumerate(paths(all)) + " each declare New: hand in only one"}}
	}
	return all[0].sources(), nil
}

// narrow keeps what passes the test, unless nothing does.
func narrow[T any](all []T, test func(T) bool) []T {
	if kept := slices.DeleteFunc(slices.Clone(all), func(x T) bool { return !test(x) }); len(kept) > 0 {
		return kept
	}
	return all
}

// candidates has one for each file with New, and one for each package without.
func candidates(files []*goFile) ([]candidate, bool) {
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

// latest drops what was uploaded again under the same name.
func latest(all []candidate) []candidate {
	newest := map[string]int64{}
	upload := func(c candidate) string {
		name, _, _ := strings.Cut(c[0].path, "/")
		return original(name)
	}
	for _, c := range all {
		newest[upload(c)] = max(newest[upload(c)], c[0].order)
	}
	return narrow(all, func(c candidate) bool { return c[0].order == newest[upload(c)] })
}

// distinct drops copies, such as a file handed in both bare and zipped.
func distinct(all []candidate) []candidate {
	// A copy that lacks some files of another is no rival to it either.
	slices.SortStableFunc(all, func(a, b candidate) int { return len(b) - len(a) })
	var kept []candidate
	var texts []map[string]bool
	for _, c := range all {
		isCopy := slices.ContainsFunc(texts, func(has map[string]bool) bool {
			return !slices.ContainsFunc(c, func(f *goFile) bool { return !has[strings.TrimSpace(f.text)] })
		})
		if !isCopy {
			has := map[string]bool{}
			for _, f := range c {
				has[strings.TrimSpace(f.text)] = true
			}
			kept, texts = append(kept, c), append(texts, has)
		}
	}
	return kept
}

func paths(all []candidate) []string {
	names := make([]string, len(all))
	for i, c := range all {
		names[i] = c[0].path
	}
	slices.Sort(names)
	return names
}

func (c candidate) sources() []result.Source {
	sources := make([]result.Source, len(c))
	for i, f := range c {
		sources[i] = result.Source{Name: path.Base(f.path), Text: f.text}
	}
	slices.SortStableFunc(sources, func(a, b result.Source) int { return strings.Compare(a.Name, b.Name) })
	return sources
}
