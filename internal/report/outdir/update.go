package outdir

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// update is what became of the rows of a folder.
type update struct {
	// errors counts the submissions that this run could not grade.
	errors int
	// setAside names the earlier files that hold a grade which this run replaces.
	setAside []string
	// untouched rows were not in this run, and failed ones keep an earlier score.
	untouched, failed []string
}

// update decides, row by row, between this run's result and the earlier one.
func (w *Writer) update() (u update, err error) {
	var graded []result.Submission
	for sub, err := range w.submissions {
		if err != nil {
			return u, err
		}
		if sub.Score == nil {
			u.errors++
		}
		graded = append(graded, brief(sub))
		w.next.setOrigin(sub.ID, cmp.Or(w.origins[sub.ID], origin{Kit: w.run.Settings[KitSetting]}))
	}
	if w.before.gone != "" && w.before.Shards == 1 {
		u.setAside = []string{gradesFile, resultsFile}
	}
	if len(w.before.rows) == 0 {
		return u, nil
	}
	if err := eachSubmission(w.dir, func(old result.Submission) error { return w.updateRow(&u, old) }); err != nil {
		return u, err
	}
	if staying := append(without(w.next.Class, w.runClass()), u.failed...); len(staying) > 0 {
		if what := cmp.Or(conflict(w.before.Run, w.run), weightsConflict(view.Columns(w.before.rows), view.Columns(graded))); what != "" {
			return u, w.mixError(what, staying)
		}
	}
	w.summarize(u, graded)
	return u, nil
}

func (w *Writer) updateRow(u *update, old result.Submission) error {
	from := w.before.origin(old.ID)
	old.ID = w.rowOf(old.ID)
	at, regraded := w.graded.find(old.ID)
	if !regraded {
		u.untouched = append(u.untouched, old.ID)
		return w.keep(old, from)
	}
	now, err := w.graded.get(at)
	if err != nil || old.Score == nil {
		return err
	}
	id := view.Line(old.ID, maxID)
	if now.Score != nil {
		if *now.Score != *old.Score {
			w.note("%s: %s, was %s.", id, view.Score(now), view.Score(old))
			u.setAside = []string{gradesFile}
		}
		return nil
	}
	u.failed = append(u.failed, old.ID)
	if len(now.Sources) > 0 && slices.Equal(now.Sources, old.Sources) {
		w.note("%s could not be graded, and keeps %s, which the same code got before.", id, view.Score(old))
		from.Stale = ""
	} else {
		from.Stale = view.Line(cmp.Or(now.Error, "no cause is known"), 400)
	}
	return w.keep(old, from)
}

func (w *Writer) keep(old result.Submission, from origin) error {
	w.next.setOrigin(old.ID, from)
	return w.kept.put(w.identify(old.ID, old))
}

func (w *Writer) summarize(u update, graded []result.Submission) {
	had := map[string]bool{}
	for _, sub := range w.before.rows {
		had[w.rowOf(sub.ID)] = true
	}
	var added []string
	for _, sub := range graded {
		if !had[sub.ID] {
			added = append(added, sub.ID)
		}
	}
	if len(added) > 0 {
		w.note("New in %s: %s.", w.dir, view.List(added))
	}
	if len(u.untouched) > 0 {
		w.note("Kept %s from an earlier run: %s.", view.Count(len(u.untouched), "row"), view.List(u.untouched))
	}
}

// originNotes lasts until the rows that it names are graded again.
func (r record) originNotes(class []result.Submission) (notes []string) {
	byKit := map[string][]string{}
	var fewest []string
	for _, sub := range class {
		o := r.origin(sub.ID)
		if o.Stale != "" {
			notes = append(notes, fmt.Sprintf("%s keeps %s from an earlier run, which may be for older work; the latest could not be graded: %s",
				view.Line(sub.ID, maxID), view.Score(sub), o.Stale))
		}
		byKit[o.Kit] = append(byKit[o.Kit], sub.ID)
	}
	for _, sub := range class {
		if ids := byKit[r.origin(sub.ID).Kit]; fewest == nil || len(ids) < len(fewest) {
			fewest = ids
		}
	}
	if len(byKit) > 1 {
		notes = append(notes, "One version of the grader graded "+view.List(fewest)+", and another the rest: grade the whole class again to judge all alike.")
	}
	return notes
}
