package labs

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/course/labs/alike"
	"github.com/synclab-kit/synclab/internal/course/labs/roster"
	"github.com/synclab-kit/synclab/internal/report/gradebook"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

const maxText = 400

// Problem is one assignment of a lab, as this run grades it.
type Problem struct {
	result.LabPart
	Starter result.Source `json:"starter"`
	Rules   Rules         `json:"rules"`
}

// Class is all that a lab's grades depend on. Roster and Worksheet may be nil.
type Class struct {
	Lab       *assignment.Lab
	Seed      int64
	Problems  []Problem
	Roster    *roster.Roster
	Worksheet *gradebook.Worksheet
	// Works are in turn, as Add leaves them.
	Works []*Work
}

// Grades is a lab's results, with what the gradebooks need to place them.
type Grades struct {
	result.Lab
	// Accounts is by row.
	Accounts map[string]Account
	// Notes concern the class, and no one row.
	Notes []string
}

// Account says who a row is to the platforms.
type Account struct {
	roster.Student
	// Listed is set for a student on the roster or in the worksheet.
	Listed bool
	// Upload is the student's own latest work in a download, if any.
	Upload *Work
	// Works has the ids of all their attempts.
	Works []string
	// Author is set for one row of those that share some work.
	Author bool
}

type tally struct {
	Class
	Grades Grades
	// teams lists the rows that share each work, in the order of authors.
	teams   map[string][]int
	authors []string
	// untimed has the rows whose work came with no time, and older those from another grader.
	untimed, older []string
}

// Check finds the mistakes that Tally would, and needs no work to be graded.
func Check(c Class) error {
	_, err := addRows(c)
	return err
}

func addRows(c Class) (*tally, error) {
	ps, err := gather(c)
	if err != nil {
		return nil, err
	}
	t := &tally{Class: c, teams: map[string][]int{}, Grades: Grades{
		Lab:      result.Lab{Version: result.Version, Title: c.Lab.Title, Seed: c.Seed, Max: c.Lab.Points, Students: []result.LabStudent{}},
		Accounts: map[string]Account{}, Notes: ps.notes,
	}}
	for _, p := range c.Problems {
		t.Grades.Parts = append(t.Grades.Parts, p.LabPart)
	}
	slices.SortFunc(ps.all, func(a, b *person) int { return strings.Compare(a.ID, b.ID) })
	for _, p := range ps.all {
		if err := t.addRow(p); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// Tally gives everyone a row, but for those whose work has not been graded.
func Tally(c Class) (Grades, error) {
	t, err := addRows(c)
	if err != nil {
		return Grades{}, err
	}
	t.compare()
	if len(t.untimed) > 0 && c.Lab.Late != (assignment.LatePolicy{}) {
		t.Grades.Notes = append(t.Grades.Notes, "No deadline could be applied, for lack of a time in the download or of due in the lab file, to "+view.List(t.untimed)+".")
	}
	if len(t.older) > 0 {
		t.Grades.Notes = append(t.Grades.Notes, "Another version of the grader graded "+view.List(t.older)+": grade the whole class again to judge all alike.")
	}
	return t.Grades, nil
}

// source returns whose work p gets.
func (p *person) source() *person {
	switch {
	case p.partner == nil:
		return p
	case len(p.partner.works) == 0 && len(p.works) > 0:
		p.note("Is a partner of %s, who handed in nothing, so this student's own work counts: list the partners under %s.", p.partner.ID, p.ID)
		return p
	case slices.ContainsFunc(p.works, func(w *Work) bool { return !slices.Contains(p.partner.works, w) }):
		p.note("Handed in work too, but gets that of the partner %s.", p.partner.ID)
	}
	if p.partner.exception.Score != nil && p.exception.Score == nil {
		p.note("The lab file sets the score of the partner %s, and not this one.", p.partner.ID)
	}
	return p.partner
}

func (t *tally) addRow(p *person) error {
	from := p.source()
	w, review := latest(from.works)
	if w != nil && w.Answers == nil {
		return nil
	}
	s := result.LabStudent{ID: p.ID, Name: p.Name, Max: t.Lab.Points, Problems: map[string]result.Submission{}}
	s.Review = append(append([]string{}, p.review...), review...)
	account := Account{Student: p.Student, Listed: p.listed}
	for _, attempt := range p.works {
		account.Works = append(account.Works, attempt.ID)
	}
	account.Upload, _ = latest(slices.DeleteFunc(slices.Clone(p.works), func(w *Work) bool { return w.Alone }))
	if w != nil {
		if err := t.addAnswers(&s, w); err != nil {
			return err
		}
		t.applyLateness(&s, p, from, w)
		team := cmp.Or(w.Receipt.Team, "/"+w.ID)
		if account.Author = t.teams[team] == nil; account.Author {
			t.authors = append(t.authors, team)
		}
		t.teams[team] = append(t.teams[team], len(t.Grades.Students))
	} else if p.exception.Score == nil && len(s.Review) == 0 {
		s.Review = append(s.Review, "Handed in nothing, so there is no grade.")
	}
	t.override(&s, p.exception)
	t.Grades.Students, t.Grades.Accounts[p.ID] = append(t.Grades.Students, s), account
	return nil
}

func (t *tally) addAnswers(s *result.LabStudent, w *Work) error {
	older := false
	for _, p := range t.Problems {
		a, ok := w.Answers[p.ID]
		const remedy = "give the PATH with that work too, or grade everyone into another --out"
		if !ok {
			return fmt.Errorf("the work of %s in %s was graded before %s was a problem: %s", s.ID, w.From, p.ID, remedy)
		} else if what := a.Rules.Conflict(p.Rules); what != "" {
			return fmt.Errorf("%s of %s, from %s, was graded with another %s: use the same as before, or %s", p.ID, s.ID, w.From, what, remedy)
		}
		sub := a.Result
		sub.ID, sub.Student, sub.Sources = s.ID, nil, a.Sources
		s.Problems[p.ID], older = sub, older || a.Rules.Kit != p.Rules.Kit
	}
	if older {
		t.older = append(t.older, s.ID)
	}
	s.Work, s.Earned = w.ID, result.Earned(t.Grades.Parts, s.Problems)
	s.Review = append(s.Review, t.problemNotes(*s)...)
	return nil
}

// problemNotes says once what is true of several problems.
func (t *tally) problemNotes(s result.LabStudent) (review []string) {
	var order []string
	about := map[string][]string{}
	for _, p := range t.Problems {
		sub := s.Problems[p.ID]
		notes := slices.Clone(sub.Review)
		if sub.Score == nil {
			notes = append(notes, "Could not be graded: "+view.Line(sub.Error, maxText))
		}
		if sub.Native != nil && sub.Native.Review {
			notes = append(notes, "Failed on real goroutines only.")
		}
		for _, note := range notes {
			if about[note] = append(about[note], p.ID); len(about[note]) == 1 {
				order = append(order, note)
			}
		}
	}
	for _, note := range order {
		review = append(review, strings.Join(about[note], ", ")+": "+note)
	}
	return review
}

func (t *tally) applyLateness(s *result.LabStudent, p, from *person, w *Work) {
	e := p.exception
	if from != p {
		s.Adjustments = append(s.Adjustments, "Handed in by a partner.")
		if e.DaysLate == nil && e.Due.IsZero() {
			e = from.exception
		}
	}
	l, exception := t.lateness(from, w, e)
	s.DaysLate, s.Late = l.days, l.late
	cost := ""
	if s.Earned != nil {
		var score float64
		score, cost = charge(t.Lab.Late, *s.Earned, l.days)
		s.Score = &score
	}
	s.Adjustments = append(s.Adjustments, slices.DeleteFunc([]string{exception, cost}, func(text string) bool { return text == "" })...)
	switch {
	case p.exception.Score != nil:
	case l.late && l.days == 0:
		s.Review = append(s.Review, "Is marked late, but not by how much, so nothing was taken off: set days_late in the lab file.")
	case !l.known:
		t.untimed = append(t.untimed, s.ID)
	}
}

func (t *tally) override(s *result.LabStudent, e assignment.Exception) {
	if e.Score != nil {
		was := "there was none"
		if s.Score != nil {
			was = "it would be " + result.Points(*s.Score)
		}
		s.Score = new(result.Round(*e.Score))
		s.Adjustments = append(s.Adjustments, fmt.Sprintf("The instructor set the score to %s; %s.", result.Points(*s.Score), was))
		if *s.Score > s.Max {
			s.Review = append(s.Review, fmt.Sprintf("The score on line %d of the lab file is above the lab's %s points.", e.Student.Line, result.Points(s.Max)))
		}
	}
	if e.Note != "" {
		s.Adjustments = append(s.Adjustments, "Note: "+e.Note)
	}
}

// compare notes the answers that are alike, with one answer for each team.
func (t *tally) compare() {
	rows := t.Grades.Students
	for _, p := range t.Problems {
		answers := make([]result.Submission, len(t.authors))
		for i, team := range t.authors {
			answers[i] = rows[t.teams[team][0]].Problems[p.ID]
		}
		for _, g := range alike.Find(answers, p.Starter) {
			for _, i := range g.Answers {
				var others []string
				for _, j := range g.Answers {
					if j != i {
						others = append(others, answers[j].ID)
					}
				}
				note := fmt.Sprintf("%s: The same as the answer of %s, but for names, comments and layout.", p.ID, view.List(others))
				if g.Fault != "" {
					note = fmt.Sprintf("%s: Shares a rare fault with %s (%s).", p.ID, view.List(others), g.Fault)
				}
				for _, row := range t.teams[t.authors[i]] {
					rows[row].Review = append(rows[row].Review, note)
				}
			}
		}
	}
}
