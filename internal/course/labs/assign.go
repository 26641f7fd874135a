package labs

import (
	"cmp"
	"fmt"
	"path"
	"slices"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/course/labs/roster"
	"github.com/synclab-kit/synclab/internal/intake"
	"github.com/synclab-kit/synclab/internal/report/gradebook"
	"github.com/synclab-kit/synclab/internal/report/view"
)

// A claim says which listed students some work is from, or why that is in doubt.
type claim struct {
	owners []*person
	// stated is set if the lab file says so, and byName if nothing but a name does.
	stated, byName bool
	doubt          string
}

// assign gives all work a row. What is in doubt gets one of its own.
func (ps *people) assign(c Class) error {
	claims, err := ps.claims(c)
	if err != nil {
		return err
	}
	strays := map[string]*person{}
	for _, w := range c.Works {
		cl := claims[w]
		if w.Alone && !cl.stated {
			if cl, err = ps.claimAlone(w, c.Roster != nil); err != nil {
				return err
			}
		}
		if cl.owners == nil {
			if strays[account(w)] == nil {
				strays[account(w)] = ps.stray(w, cl.doubt, c.Roster != nil || c.Worksheet != nil)
			}
			cl.owners = []*person{strays[account(w)]}
		}
		for _, p := range cl.owners {
			ps.give(p, w, cl)
		}
	}
	return nil
}

func (ps *people) give(p *person, w *Work, cl claim) {
	who := w.who()
	p.works = append(p.works, w)
	ps.byWork.add(p, folded(w.ID, intake.Stem(w.ID), who.UserID)...)
	if cl.byName && !slices.Contains(ps.byNameAlone, p.ID) {
		ps.byNameAlone = append(ps.byNameAlone, p.ID)
	}
	if len(cl.owners) > 1 {
		return // the name and the number are the group's
	}
	p.Name = cmp.Or(p.Name, who.Name)
	switch {
	case who.Platform == gradebook.CanvasPlatform && len(ps.byCanvas[who.UserID]) == 0:
		p.CanvasID = cmp.Or(p.CanvasID, who.UserID)
	case who.Platform == gradebook.MoodlePlatform && cl.byName:
		p.Participant = who.UserID
	}
}

// account is the same for all work from one source. Canvas alone lets a name change.
func account(w *Work) string {
	if who := w.who(); who.Platform == gradebook.CanvasPlatform && who.UserID != "" {
		return "canvas " + who.UserID
	}
	return w.who().Platform + " " + w.ID
}

func (ps *people) stray(w *Work, doubt string, listed bool) *person {
	similar := ps.byWork[roster.Fold(intake.Stem(w.ID))]
	p := ps.add(&person{Student: roster.Student{ID: w.ID}})
	const remedy = ` To give it to a student, add "work: %s" to their line in the lab file.`
	switch {
	case doubt != "":
		p.note("%s"+remedy, doubt, w.ID)
	case listed:
		p.note("This work matches nobody on the roster."+remedy, w.ID)
	case similar != nil:
		p.note("Has a row of its own beside %s: check whether they are one student.", view.List(ids(similar)))
	}
	return p
}

// claimAlone places a PATH that is no part of a class, in any row there is.
func (ps *people) claimAlone(w *Work, listed bool) (claim, error) {
	fits := ps.find(w.ID)
	if len(fits) == 1 {
		return claim{owners: fits}, nil
	}
	// Once it is graded, a later roster must not shut the folder for good.
	if w.Answers == nil && (len(fits) > 1 || w.Named && listed) {
		_, err := ps.one(w.ID)
		return claim{}, fmt.Errorf("%s: %w; say whose work it is with --as ID", w.From, err)
	}
	return claim{}, nil
}

func (ps *people) claims(c Class) (map[*Work]claim, error) {
	claims := map[*Work]claim{}
	for _, w := range c.Works {
		if !w.Alone {
			claims[w] = ps.claim(w, c.Worksheet != nil)
		}
	}
	for _, e := range c.Lab.Exceptions {
		if e.Work.ID != "" {
			if err := ps.state(c, e, claims); err != nil {
				return nil, err
			}
		}
	}
	byOwner := map[*person][]*Work{}
	for _, w := range c.Works {
		for _, p := range claims[w].owners {
			byOwner[p] = append(byOwner[p], w)
		}
	}
	for _, p := range ps.all {
		for _, w := range byOwner[p] {
			rival := slices.IndexFunc(byOwner[p], func(other *Work) bool { return rivals(w, other, claims[w].byName) })
			if rival >= 0 && !claims[w].stated {
				doubt := fmt.Sprintf("Both %s and %s fit %s.", w.ID, byOwner[p][rival].ID, p.ID)
				claims[w] = claim{doubt: doubt}
				if len(p.review) == 0 {
					p.note("%s", doubt)
				}
			}
		}
	}
	return claims, nil
}

// rivals is true of work that cannot be one student's earlier and later attempt.
func rivals(w, other *Work, byName bool) bool {
	return account(w) != account(other) && !other.Alone && (w.Turn == other.Turn || byName && w.who().Platform == other.who().Platform)
}

// state follows the lab file's word on whose some work is.
func (ps *people) state(c Class, e assignment.Exception, claims map[*Work]claim) error {
	p, err := ps.one(e.Student.ID)
	if c.Roster == nil && c.Worksheet == nil {
		return c.Lab.Errorf(e.Work.Line, `"work" ties an entry of the download to a student on the roster, and there is no roster`)
	} else if err != nil {
		return c.Lab.Errorf(e.Student.Line, "%w", err)
	}
	var known []string
	for _, w := range c.Works {
		if known = append(known, w.ID); w.ID != e.Work.ID {
			continue
		}
		if claims[w].stated {
			return c.Lab.Errorf(e.Work.Line, "%q is the work of %s already: list the others as partners", w.ID, claims[w].owners[0].ID)
		}
		claims[w] = claim{owners: []*person{p}, stated: true}
	}
	if !slices.Contains(known, e.Work.ID) && slices.ContainsFunc(c.Works, func(w *Work) bool { return !w.Alone }) {
		return c.Lab.Errorf(e.Work.Line, "no work has the id %q; the nearest is %q", e.Work.ID, assignment.Nearest(e.Work.ID, known))
	}
	return nil
}

// claim compares only what means the same on both sides. The numbers in a Moodle
// or Brightspace download are in no gradebook, and could be anybody's id there.
func (ps *people) claim(w *Work, worksheet bool) claim {
	who := w.who()
	name := roster.Letters(who.Name)
	var fits []*person
	switch who.Platform {
	case "":
		base := path.Base(w.ID)
		fits, name = ps.byID.first(folded(w.ID, intake.Stem(w.ID), base, intake.Stem(base))...), roster.Letters(intake.Stem(base))
	case gradebook.CanvasPlatform:
		fits = ps.byCanvas[who.UserID]
		if len(ps.byCanvas) == 0 {
			fits = ps.byID.first(folded(who.UserID, who.Name)...)
		}
		if team := ps.byGroup[name]; len(fits) == 1 && slices.Contains(team, fits[0]) {
			return claim{owners: team}
		} else if len(ps.byCanvas) > 0 {
			name = "" // with other numbers, it is a namesake
		}
	case gradebook.MoodlePlatform:
		if worksheet {
			return claim{owners: ps.teams[w.ID]}
		}
		fits = slices.DeleteFunc(slices.Clone(ps.byParticipant[who.UserID]), func(p *person) bool { return name != "" && !slices.Contains(ps.byName[name], p) })
	case "brightspace":
	default:
		fits, name = ps.byID[roster.Fold(who.UserID)], ""
	}
	byName := len(fits) == 0
	if byName && len(ps.byName[name]) == 0 {
		if fits = ps.byID[roster.Fold(who.Name)]; len(fits) == 0 || name == "" {
			return claim{owners: ps.team(name)}
		}
	} else if byName {
		fits = ps.byName[name]
	}
	if len(fits) > 1 {
		return claim{doubt: fmt.Sprintf("This work fits several students: %s.", view.List(ids(fits)))}
	}
	return claim{owners: fits, byName: byName}
}

// team returns the roster's group with that name, unless two are spelled that much alike.
func (ps *people) team(name string) []*person {
	members := ps.byGroup[name]
	if slices.ContainsFunc(members, func(p *person) bool { return roster.Fold(p.Group) != roster.Fold(members[0].Group) }) {
		return nil
	}
	return members
}
