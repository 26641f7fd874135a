package intake

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// A choice is the answer, or why there is none.
type choice struct {
	answer   candidate
	problems []result.Problem
	review   []string
}

func refusal(kind result.ProblemKind, format string, args ...any) choice {
	return choice{problems: []result.Problem{{Kind: kind, Message: fmt.Sprintf(format, args...)}}}
}

// choose picks the answer among the Go files, and says what else might have been
// meant. Code without New goes on to the rules, which say what is expected.
func choose(files []*goFile, modules map[string]bool, want Want) choice {
	first := whereExpected(files, modules, want)
	if first.answer == nil {
		return first
	}
	written, others := rivals(first.answer, files, modules, want)
	outer := slices.DeleteFunc(slices.Clone(written), func(c candidate) bool { return c[0].nesting >= first.answer[0].nesting })
	found := first
	switch starter := first.answer.isStarter(want); {
	case starter && len(written) > 0:
		found = settle(written, want)
		found.note("%s is an untouched starter, and was passed over.", first.answer[0].path)
	case starter && len(others) > 0:
		found.note("%s is an untouched starter. The methods are written in %s, taken for another assignment's.", first.answer[0].path, enumerate(paths(others)))
	case len(outer) > 0 && first.answer.writes(want):
		found = settle(outer, want)
	}
	if found.answer == nil {
		return found
	}
	if written, _ = rivals(found.answer, files, modules, want); len(written) > 0 {
		found.note("%s was graded, and not %s.", found.answer[0].path, enumerate(paths(written)))
	}
	var unused candidate
	found.answer, unused = found.answer.trim()
	for _, f := range unused {
		found.note("%s is large and the answer does not use it, so it was left out.", f.path)
	}
	return found
}

func (c *choice) note(format string, args ...any) {
	c.review = append(c.review, fmt.Sprintf(format, args...))
}

// whereExpected goes by folders and names.
func whereExpected(files []*goFile, modules map[string]bool, want Want) choice {
	id := strings.ToLower(want.ID)
	// In a workspace, the answer is what go test ./ID would test.
	own := map[string]bool{}
	for _, f := range files {
		if strings.ToLower(path.Base(f.dir())) == id && modules[path.Dir(f.dir())] && (f.hasNew() || f.writes(want)) {
			own[f.dir()] = true
		}
	}
	all, ok := candidates(narrow(files, func(f *goFile) bool { return own[f.dir()] }), want)
	if !ok {
		found := refusal(result.Limit, "there are more than %d packages or versions of the answer", maxCandidates)
		found.note("None of the versions was graded.")
		return found
	}
	if len(own) > 1 {
		all = outermostWorkspaces(all)
	}
	all = narrow(all, func(c candidate) bool { return c[0].hasNew() || c.writes(want) || c[0].broken && c.isNamed(id) })
	if slices.ContainsFunc(all, func(c candidate) bool { return c.isNamed(id) }) {
		all = narrow(all, func(c candidate) bool { return c.isNamed(id) || !c.isSelfNamed() })
	} else if len(all) > 1 && !slices.ContainsFunc(all, func(c candidate) bool { return !c.isWorkspaceFolder(modules) }) {
		return refusal(result.Missing, "the workspace has no answer in a folder %s, only %s", want.ID, enumerate(paths(all)))
	}
	return settle(all, want)
}

// outermostWorkspaces drops the answers of a workspace that lies within another.
func outermostWorkspaces(all []candidate) []candidate {
	root := func(c candidate) string {
		above, _ := path.Split(c[0].dir())
		return above
	}
	return narrow(all, func(c candidate) bool {
		return !slices.ContainsFunc(all, func(outer candidate) bool {
			return root(c) != root(outer) && strings.HasPrefix(root(c), root(outer))
		})
	})
}

// settle goes by content. It never guesses between two answers side by side, but
// an archive that lies beside an answer is an earlier copy.
func settle(all []candidate, want Want) choice {
	all = narrow(all, func(c candidate) bool { return c[0].hasNew() })
	all = narrow(all, func(c candidate) bool { return c[0].native })
	all = latest(all)
	all = distinct(narrow(all, func(c candidate) bool { return c.writes(want) }))
	least := slices.MinFunc(all, func(a, b candidate) int { return a[0].nesting - b[0].nesting })[0].nesting
	all = narrow(all, func(c candidate) bool { return c[0].nesting == least })
	if len(all) > 1 && all[0][0].hasNew() {
		found := refusal(result.Ambiguous, "%s each declare New: hand in only one", enumerate(paths(all)))
		found.note("There is more than one answer, and none was graded.")
		return found
	}
	return choice{answer: all[0]}
}

// rivals returns the other written answers to this assignment, and the code that
// has all its methods but is named after something else.
func rivals(chosen candidate, files []*goFile, modules map[string]bool, want Want) (written, others []candidate) {
	all, _ := candidates(files, want) // of too many, none is singled out
	id, siblings := strings.ToLower(want.ID), map[string]bool{}
	for _, c := range all {
		siblings[c.folder()] = siblings[c.folder()] || c.isWorkspaceFolder(modules)
	}
	for _, c := range latest(all) {
		switch {
		case !c[0].hasNew() || !c.writes(want) || chosen.includes(c) || !c[0].native && chosen.writes(want):
		case c.isNamed(id) || c.isAttempt(want) && !siblings[c.folder()] && !siblings[c[0].stem] && !siblings[strings.ToLower(c[0].pkg)]:
			written = append(written, c)
		case !slices.ContainsFunc(want.Methods, func(m string) bool { return !c.writes(Want{Methods: []string{m}}) }):
			others = append(others, c)
		}
	}
	return distinct(written), others
}

// narrow keeps what passes the test, unless nothing does.
func narrow[T any](all []T, test func(T) bool) []T {
	if kept := slices.DeleteFunc(slices.Clone(all), func(x T) bool { return !test(x) }); len(kept) > 0 {
		return kept
	}
	return all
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
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Or(len(b)-len(a), a[0].nesting-b[0].nesting) })
	var kept []candidate
	for _, c := range all {
		if !slices.ContainsFunc(kept, func(other candidate) bool { return other.includes(c) }) {
			kept = append(kept, c)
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
