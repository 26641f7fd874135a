package gradebook

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// placement says whose work each row of a worksheet is for.
type placement struct {
	// work has the submission of each row, or nil.
	work []*result.Submission
	// doubts name the submissions whose number and name disagree.
	doubts []string
}

// reading holds the rows that a folder's name could mean.
type reading struct {
	sub *result.Submission
	// numbered has the participant's row, named those with that full name, and
	// team those with that group.
	numbered, named, team []int
}

func (r reading) isParticipant() bool {
	return len(r.numbered) > 0 && slices.Contains(r.named, r.numbered[0])
}

func (r reading) isTeam() bool { return len(r.team) > 0 && !r.isParticipant() }

// place matches by the participant's number. A team's folder has the group's
// number instead, which may be any participant's, so teams go by their name.
func (w *Worksheet) place(class []result.Submission) placement {
	p := placement{work: make([]*result.Submission, len(w.rows))}
	doubt := func(format string, args ...any) { p.doubts = append(p.doubts, fmt.Sprintf(format, args...)) }
	readings := w.read(class)
	teams := slices.ContainsFunc(readings, reading.isTeam)
	claims := make([][]*result.Submission, len(w.rows))
	for _, r := range readings {
		rows, name := r.numbered, r.sub.Student.Name
		if r.isTeam() {
			rows = r.team
		} else if len(rows) > 0 && !r.isParticipant() {
			id, found := view.Line(r.sub.ID, maxName), w.rows[rows[0]]
			stranger := w.differ(name, found.at(w.name))
			if teams || len(r.named) > 0 || stranger && (w.group >= 0 || namesATeam(name)) {
				doubt("%s has the number of %s, but not the name, so its grade is not filled in", id, w.describe(found))
				continue
			} else if stranger {
				doubt("%s has the number of %s, but another name: check that they are one student", id, w.describe(found))
			}
		}
		for _, i := range rows {
			claims[i] = append(claims[i], r.sub)
		}
	}
	for i, subs := range claims {
		if len(subs) == 1 {
			p.work[i] = subs[0]
		} else if len(subs) > 1 {
			doubt("both %s and %s fit %s, so no grade is filled in",
				view.Line(subs[0].ID, maxName), view.Line(subs[1].ID, maxName), w.describe(w.rows[i]))
		}
	}
	return p
}

func (w *Worksheet) read(class []result.Submission) []reading {
	index := func(column int, key func(string) string) map[string][]int {
		rows := map[string][]int{}
		for i, r := range w.rows {
			if k := key(r.at(column)); k != "" {
				rows[k] = append(rows[k], i)
			}
		}
		return rows
	}
	byNumber, byName := index(w.id, participant), index(w.name, w.nameKey)
	// Under a header in an unknown language, the group is any column before the grade.
	groups := map[int]map[string][]int{}
	for column := range w.header.cells {
		if column == w.group || w.group < 0 && column > max(w.id, w.name) && column < w.grade {
			groups[column] = index(column, w.nameKey)
		}
	}
	columns := slices.Sorted(maps.Keys(groups))
	var readings []reading
	for i, sub := range class {
		who := student(sub)
		if who.Platform != MoodlePlatform {
			continue
		}
		key := w.nameKey(who.Name)
		r := reading{sub: &class[i], numbered: byNumber[who.UserID], named: byName[key]}
		for _, column := range columns {
			if rows := groups[column][key]; len(rows) > 0 {
				r.team = w.oneGroup(rows, column, who.Name)
			}
		}
		if r.team != nil && len(r.team) == 0 {
			r.numbered = nil // a team, though it is not clear which
		}
		readings = append(readings, r)
	}
	return readings
}

// oneGroup narrows rows of groups with names as alike as "1-1" and "11" to the
// one that is spelled as name.
func (w *Worksheet) oneGroup(rows []int, column int, name string) []int {
	otherThan := func(name string) func(int) bool {
		return func(i int) bool { return w.rows[i].at(column) != name }
	}
	if !slices.ContainsFunc(rows, otherThan(w.rows[rows[0]].at(column))) {
		return rows
	}
	return slices.DeleteFunc(slices.Clone(rows), otherThan(name))
}

// differ reports whether two names have no word in common.
func (w *Worksheet) differ(a, b string) bool {
	words := func(name string) []string {
		var keys []string
		for word := range strings.FieldsFuncSeq(name, func(r rune) bool { return unicode.IsSpace(r) || r == '-' || r == '_' }) {
			if key := w.nameKey(word); strings.ContainsFunc(key, unicode.IsLetter) {
				keys = append(keys, key)
			}
		}
		return keys
	}
	first, second := words(a), words(b)
	return len(first) > 0 && len(second) > 0 && !slices.ContainsFunc(first, func(word string) bool { return slices.Contains(second, word) })
}

func namesATeam(name string) bool {
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.ContainsFunc(words, func(word string) bool { return word == "team" || isOneOf(groupHeaders, word) })
}

// nameKey keeps what a name has in common with the folder that Moodle makes of
// it. Of a sheet in an unknown code page, that is only ASCII.
func (w *Worksheet) nameKey(name string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.In(r, unicode.L, unicode.M, unicode.N) || w.codePage && r > unicode.MaxASCII {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFC.String(name))
}

// describe writes "Participant 12 (Student Two)".
func (w *Worksheet) describe(r row) string {
	text := view.Line(r.at(w.id), maxName)
	if name := r.at(w.name); name != "" {
		text += " (" + view.Line(name, maxName) + ")"
	}
	return text
}

// Late says, for the ID of each submission that has a row, whether its status is
// late. An error means that the worksheet is not this class's.
func (w *Worksheet) Late(class []result.Submission) (map[string]bool, error) {
	p := w.place(class)
	late := map[string]bool{}
	for i, sub := range p.work {
		if sub != nil {
			late[sub.ID] = late[sub.ID] || w.isLate(w.rows[i]) || w.status < 0 && sub.Student.Late
		}
	}
	switch {
	case len(late) > 0:
		return late, nil
	case !From(class, MoodlePlatform):
		return nil, errors.New(`the worksheet matches nobody, because no submission is named as in a Moodle download: ` +
			`give --class the zip from "Download all submissions"`)
	case len(p.doubts) > 0:
		return nil, fmt.Errorf("the worksheet matches nobody: %s", p.doubts[0])
	}
	return nil, fmt.Errorf("the worksheet matches nobody: its first row is %s, and the first submission is %s. "+
		"Moodle numbers the participants anew for each assignment: download both from the same one",
		w.describe(w.rows[0]), view.Line(class[0].ID, maxName))
}
