package outdir

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// Entry is a submission that is about to be graded.
type Entry struct {
	ID      string
	Student *result.Student
	// Alone is set if the submission was not found in a class, so that its ID is
	// only what a file happens to be called.
	Alone bool
	// Within names the folders above such a submission.
	Within []string
}

// match finds the row of each entry: the one with its ID, or else the one that
// is plainly the same student's. Any other entry gets a new row.
func (w *Writer) match(class []Entry) error {
	w.rows, w.renamed, w.students = map[string]string{}, map[string]string{}, map[string]*result.Student{}
	for _, id := range w.before.Class {
		w.students[id] = nil
	}
	for _, sub := range w.before.rows {
		w.students[sub.ID] = sub.Student
	}
	var ids []string
	for _, e := range class {
		id := asInJSON(e.ID)
		if _, ok := w.rows[id]; ok {
			return fmt.Errorf("two submissions have the id %q", id)
		}
		w.rows[id], ids = id, append(ids, id)
	}
	free, takenBy := without(w.before.Class, ids), map[string]string{}
	stems := map[string]string{}
	for _, id := range free {
		stems[id] = stem(id)
	}
	for _, e := range class {
		e.ID = asInJSON(e.ID)
		if _, known := w.students[e.ID]; !known {
			row, err := w.rowFor(e, free, stems)
			if err != nil {
				return err
			}
			if other, ok := takenBy[row]; ok {
				return fmt.Errorf("both %q and %q fit the row %q of %s: grade one of them alone, with --as ID", other, e.ID, row, w.dir)
			}
			takenBy[row] = e.ID
			if e.Alone {
				w.rows[e.ID] = row
			} else if row != e.ID {
				w.renamed[row] = e.ID
			}
			if row != e.ID {
				w.note("%s updates the row %s.", view.Line(e.ID, maxID), view.Line(row, maxID))
			}
		}
		row := w.rows[e.ID]
		w.students[row] = cmp.Or(e.Student, w.students[row])
	}
	return nil
}

const maxID = 120

// rowFor chooses among the free rows for an entry whose ID is new.
func (w *Writer) rowFor(e Entry, free []string, stems map[string]string) (string, error) {
	fitting := func(fits func(id string) bool) (rows []string) {
		for _, id := range free {
			if fits(id) {
				rows = append(rows, id)
			}
		}
		return rows
	}
	own := stem(e.ID)
	if !e.Alone {
		if rows := fitting(func(id string) bool { return sameAccount(e.Student, w.students[id]) }); len(rows) == 1 {
			return rows[0], nil
		}
		// Two sections may each have an alex, so a likeness is not enough here.
		if rows := fitting(func(id string) bool { return stems[id] == own }); len(rows) > 0 {
			w.note("%s has a row of its own beside %s: check whether they are one student.", view.Line(e.ID, maxID), view.List(rows))
		}
		return e.ID, nil
	}
	rows := fitting(func(id string) bool { return stems[id] == own || isUploadOf(e.ID, id, w.students[id]) })
	if len(rows) == 1 {
		return rows[0], nil
	} else if len(rows) > 1 {
		return "", fmt.Errorf("%q fits several rows of %s (%s): say which with --as ID", e.ID, w.dir, view.List(rows))
	}
	for _, name := range e.Within {
		own := stem(name)
		rows := fitting(func(id string) bool { return stems[id] == own || isUploadOf(name, id, w.students[id]) })
		if len(rows) > 0 {
			return "", fmt.Errorf("%s has no row %q, but has %q, whose folder it is in: give --as with the one that you mean", w.dir, e.ID, rows[0])
		}
	}
	return e.ID, nil
}

// extension leaves the dot of "ada.lovelace" alone.
var extension = regexp.MustCompile(`\.(go|zip|7z|t[gx]z|tbz2?|tar(\.(gz|xz|bz2|zst))?)$`)

func stem(id string) string { return extension.ReplaceAllString(fold(id), "") }

// sameAccount leaves out Brightspace, whose number may not be the student's alone.
func sameAccount(a, b *result.Student) bool {
	return a != nil && b != nil && a.UserID != "" && a.UserID == b.UserID && a.Platform == b.Platform && a.Platform != "brightspace"
}

// isUploadOf reports whether a platform's download would give that name to work
// of the student in the row id.
func isUploadOf(name, id string, who *result.Student) bool {
	if who == nil || who.UserID == "" {
		return false
	}
	name, id = fold(name), fold(id)
	switch who.Platform {
	case "canvas":
		return strings.HasPrefix(strings.Replace("_"+name, "_late_"+who.UserID+"_", "_"+who.UserID+"_", 1), "_"+id+"_") ||
			strings.HasPrefix(name, "late_"+id+"_") && who.Name == ""
	case "moodle":
		return strings.Contains(name, "_"+who.UserID+"_assignsubmission_")
	case "blackboard":
		return strings.Contains(name, "_"+fold(who.UserID)+"_attempt_")
	case "brightspace":
		return strings.HasPrefix(name, who.UserID+"-") && strings.Contains(name, " - "+fold(who.Name)+" - ")
	}
	return false
}
