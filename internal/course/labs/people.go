package labs

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/course/labs/roster"
	"github.com/synclab-kit/synclab/internal/intake"
	"github.com/synclab-kit/synclab/internal/report/gradebook"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// person is a row in the making.
type person struct {
	roster.Student
	// listed is set for those on the roster or in the worksheet.
	listed    bool
	moodle    *gradebook.Participant
	works     []*Work
	exception assignment.Exception
	// partner is whose work and lateness this person gets.
	partner *person
	review  []string
}

func (p *person) note(format string, args ...any) {
	p.review = append(p.review, fmt.Sprintf(format, args...))
}

// index finds people by one kind of key.
type index map[string][]*person

func (x index) add(p *person, keys ...string) {
	for _, key := range keys {
		if key != "" && !slices.Contains(x[key], p) {
			x[key] = append(x[key], p)
		}
	}
}

// first returns those with the first key that anyone has.
func (x index) first(keys ...string) []*person {
	for _, key := range keys {
		if len(x[key]) > 0 {
			return x[key]
		}
	}
	return nil
}

// people is everyone who gets a row.
type people struct {
	all []*person
	// byRow has the rows' ids, byID all that the roster gives, and byWork the ids of their work.
	byRow, byID, byWork                      index
	byName, byGroup, byCanvas, byParticipant index
	// teams has the worksheet's rows for each id in a Moodle download.
	teams index
	// byNameAlone lists those whose work nothing but their name tied to them.
	byNameAlone []string
	notes       []string
}

func gather(c Class) (*people, error) {
	ps := &people{
		byRow: index{}, byID: index{}, byWork: index{}, byName: index{},
		byGroup: index{}, byCanvas: index{}, byParticipant: index{}, teams: index{},
	}
	if c.Roster != nil {
		ps.notes = slices.Clone(c.Roster.Notes)
		for _, s := range c.Roster.Students {
			ps.enrol(s)
		}
	}
	if c.Worksheet != nil {
		if err := ps.addWorksheet(c); err != nil {
			return nil, err
		}
	}
	if err := ps.assign(c); err != nil {
		return nil, err
	}
	if len(ps.byNameAlone) > 0 {
		ps.notes = append(ps.notes, "The download and the roster have no id in common, so the full name was matched for "+view.List(ps.byNameAlone)+".")
	}
	return ps, ps.except(c)
}

// add gives p a row, under an id that no other has.
func (ps *people) add(p *person) *person {
	for n, id := 2, p.ID; len(ps.byRow[roster.Fold(p.ID)]) > 0; n++ {
		p.ID = fmt.Sprint(id, "~", n)
	}
	ps.all = append(ps.all, p)
	ps.byRow.add(p, roster.Fold(p.ID))
	return p
}

func (ps *people) enrol(s roster.Student) *person {
	p := ps.add(&person{Student: s, listed: true})
	ps.byID.add(p, folded(s.IDs...)...)
	ps.byName.add(p, roster.Spellings(s.Name)...)
	ps.byGroup.add(p, roster.Letters(s.Group))
	ps.byCanvas.add(p, s.CanvasID)
	ps.byParticipant.add(p, s.Participant)
	return p
}

func folded(ids ...string) []string {
	keys := make([]string, len(ids))
	for i, id := range ids {
		keys[i] = roster.Fold(id)
	}
	return keys
}

// addWorksheet ties each participant to a student on the roster, or to a row of their own.
func (ps *people) addWorksheet(c Class) error {
	var class []result.Submission
	seen, namesakes := map[string]bool{}, map[string]int{}
	for _, w := range c.Works {
		if !seen[w.ID] && !w.Alone {
			class, seen[w.ID] = append(class, result.Submission{ID: w.ID, Student: w.Student}), true
		}
	}
	if _, err := c.Worksheet.Late(class); len(class) > 0 && err != nil {
		return err
	}
	participants, doubts, err := c.Worksheet.Participants(class)
	ps.notes = append(ps.notes, doubts...)
	for _, m := range participants {
		namesakes[roster.Letters(m.Name)]++
	}
	for _, m := range participants {
		fits, name := ps.byParticipant[m.Number], roster.Letters(m.Name)
		if fits == nil {
			fits = ps.byID.first(folded(m.IDs...)...)
		}
		if fits == nil && c.Roster != nil && namesakes[name] == 1 && len(ps.byName[name]) == 1 && !contradicts(ps.byName[name][0], m) {
			fits, ps.byNameAlone = ps.byName[name], append(ps.byNameAlone, ps.byName[name][0].ID)
		}
		if len(fits) != 1 || fits[0].moodle != nil {
			id := cmp.Or(m.Name, "Participant") + "_" + m.Number
			fits = []*person{ps.enrol(roster.Student{ID: id, IDs: append(m.IDs, id), Name: m.Name})}
			if c.Roster != nil {
				fits[0].note("Is in Moodle's worksheet, but matches no one student on the roster.")
			}
		}
		p := fits[0]
		p.moodle, p.Participant, p.Name = &m, m.Number, cmp.Or(p.Name, m.Name)
		ps.byWork.add(p, folded(append(m.IDs, m.Number, "Participant "+m.Number)...)...)
		ps.teams.add(p, m.Work)
	}
	return err
}

// contradicts is true of namesakes, given that they share no id: each has an address.
func contradicts(p *person, m gradebook.Participant) bool {
	address := func(id string) bool { return strings.Contains(id, "@") }
	return slices.ContainsFunc(p.IDs, address) && slices.ContainsFunc(m.IDs, address)
}

// find returns those whom an id from the instructor may mean.
func (ps *people) find(id string) []*person {
	keys := folded(id, intake.Stem(id))
	for _, x := range []index{ps.byRow, ps.byID, ps.byWork} {
		if fits := x.first(keys...); fits != nil {
			return fits
		}
	}
	return nil
}

// one is find for an id that must mean one student.
func (ps *people) one(id string) (*person, error) {
	switch fits := ps.find(id); {
	case len(fits) == 1:
		return fits[0], nil
	case len(fits) > 1:
		return nil, fmt.Errorf("%q fits several students (%s): give one of those ids", id, view.List(ids(fits)))
	}
	var known []string
	for _, p := range ps.all {
		known = append(append(known, p.ID), p.IDs...)
	}
	return nil, fmt.Errorf("no student has the id %q; the nearest is %q", id, assignment.Nearest(id, known))
}

func ids(some []*person) []string {
	names := make([]string, len(some))
	for i, p := range some {
		names[i] = p.ID
	}
	return names
}

// except gives each exception to its student.
func (ps *people) except(c Class) error {
	lab := c.Lab
	// Without a roster or a class, most of the students are simply not in this run.
	partial := c.Roster == nil && !slices.ContainsFunc(c.Works, func(w *Work) bool { return !w.Alone })
	for _, e := range lab.Exceptions {
		if partial && ps.find(e.Student.ID) == nil {
			ps.notes = append(ps.notes, fmt.Sprintf("Line %d of the lab file is not used: nobody here has the id %s.", e.Student.Line, e.Student.ID))
			continue
		}
		p, err := ps.one(e.Student.ID)
		if err != nil {
			return lab.Errorf(e.Student.Line, "%w", err)
		} else if first := p.exception.Student; first.Line > 0 {
			return lab.Errorf(e.Student.Line, "%q and %q on line %d are one student: join the two", e.Student.ID, first.ID, first.Line)
		}
		p.exception = e
	}
	for _, p := range slices.Clone(ps.all) {
		for _, m := range p.exception.Partners {
			if err := ps.pair(p, m.ID, c.Roster == nil); err != nil {
				return lab.Errorf(m.Line, "%w", err)
			}
		}
	}
	return nil
}

func (ps *people) pair(p *person, id string, unlisted bool) error {
	if unlisted && ps.find(id) == nil {
		ps.add(&person{Student: roster.Student{ID: id}}).note("Is known only as a partner in the lab file: check the id.")
	}
	other, err := ps.one(id)
	switch {
	case err != nil:
		return err
	case other == p:
		return fmt.Errorf("%q is this student's own id", id)
	case other.partner != nil:
		return fmt.Errorf("%q is a partner of %s already", id, other.partner.ID)
	case len(other.exception.Partners) > 0:
		return fmt.Errorf("%q has partners too, on line %d: list them all under the one who handed in", id, other.exception.Student.Line)
	}
	other.partner = p
	return nil
}
