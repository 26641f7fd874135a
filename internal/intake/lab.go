package intake

import (
	"path"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// Among returns the i-th problem of a lab, with the rest as its Others.
func Among(problems []Want, i int) Want {
	want := problems[i]
	want.Others = slices.Concat(problems[:i], problems[i+1:])
	return want
}

// chooseInLab is choose among the files that do not answer another problem.
func chooseInLab(files []*goFile, modules map[string]bool, want Want) choice {
	if len(want.Others) == 0 {
		return choose(files, modules, want)
	}
	var mine, unclaimed, theirs []*goFile
	contested := map[*goFile]string{}
	for _, f := range files {
		own, best := f.fit(want), slices.MaxFunc(want.Others, func(a, b Want) int { return f.fit(a) - f.fit(b) })
		switch {
		case !f.hasNew():
		case f.fit(best) > own:
			theirs = append(theirs, f)
		case own == 0:
			unclaimed = append(unclaimed, f)
		default:
			if mine = append(mine, f); f.fit(best) == own {
				contested[f] = best.ID
			}
		}
	}
	rest := withoutAnswers(files, theirs, want)
	if len(mine) == 0 && !slices.ContainsFunc(rest, func(f *goFile) bool { return f.fit(want) > 0 || f.writes(want) }) {
		var names []string
		for _, f := range files {
			names = append(names, f.path)
		}
		found := refusal(result.Missing, "no answer to %s was found; the submission has %s", want.ID, enumerate(names))
		for _, f := range unclaimed {
			if !(candidate{f}).isWorkspaceFolder(modules) {
				found.note("No answer was found, and it is not clear which problem %s is for.", f.path)
			}
		}
		return found
	}
	found := choose(rest, modules, want)
	if found.answer != nil && contested[found.answer[0]] != "" {
		found.note("%s fits %s as well, and nothing says which it is for.", found.answer[0].path, contested[found.answer[0]])
	}
	return found
}

// fit says how much speaks for the file being the answer to want. Its methods
// outweigh one name, which may have been mixed up, but not two.
func (f *goFile) fit(want Want) int {
	const step = 100 // leaves room for the longer list of methods to break a tie
	fit := 0
	named := func(name string, weight int) {
		if strings.EqualFold(name, want.ID) {
			fit += weight * step
		}
	}
	named(f.stem, 4)
	named(path.Base(f.dir()), 4)
	named(f.pkg, 2)
	methods := map[string]bool{}
	for declared := range f.declares {
		_, method, _ := strings.Cut(declared, ".")
		methods[method] = true
	}
	if len(want.Methods) > 0 && !slices.ContainsFunc(want.Methods, func(m string) bool { return !methods[m] }) {
		fit += 5*step + len(want.Methods)
	}
	return fit
}

// withoutAnswers drops the files with another problem's New, and where problems
// share a folder, those that the remaining answers make no use of.
func withoutAnswers(files, theirs []*goFile, want Want) []*goFile {
	shared, dropped := map[string]bool{}, map[*goFile]bool{}
	for _, f := range theirs {
		shared[f.dir()], dropped[f] = true, true
	}
	for _, f := range files {
		named := slices.ContainsFunc(want.Others, func(other Want) bool { return strings.EqualFold(f.stem, other.ID) })
		shared[f.dir()] = shared[f.dir()] || named && !strings.EqualFold(path.Base(f.dir()), want.ID)
	}
	var helpers, users []*goFile
	for _, f := range files {
		switch {
		case !shared[f.dir()] || dropped[f]:
		case f.hasNew(), f.stem == strings.ToLower(want.ID) && !inOthersFolder(f, want):
			users = append(users, f)
		default:
			helpers, dropped[f] = append(helpers, f), true
		}
	}
	mentioned := map[string]bool{}
	for i := 0; i < len(users) && len(helpers) > 0; i++ {
		users[i].addMentions(mentioned)
		for _, f := range helpers {
			if dropped[f] && f.dir() == users[i].dir() && f.serves(mentioned) {
				users, dropped[f] = append(users, f), false
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(files), func(f *goFile) bool { return dropped[f] })
}

func inOthersFolder(f *goFile, want Want) bool {
	return slices.ContainsFunc(want.Others, func(other Want) bool { return strings.EqualFold(path.Base(f.dir()), other.ID) })
}
