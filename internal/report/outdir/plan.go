package outdir

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/synclab-kit/synclab/internal/report/gradebook"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// plan decides what the folder's next record says, and refuses a run whose rows
// cannot stand beside those that stay.
func (w *Writer) plan(class []Entry) error {
	var ids, before []string
	for _, e := range class {
		ids = append(ids, w.rows[asInJSON(e.ID)])
	}
	for _, id := range w.before.Class {
		before = append(before, w.rowOf(id))
	}
	w.next = record{Version: result.Version, Run: w.run, Class: ids, Given: gradebook.Given{}}
	for id, scores := range w.before.Given {
		w.next.Given[w.rowOf(id)] = scores
	}
	old, staying := w.before.Run, without(before, ids)
	sameShard := old.Shard == w.run.Shard && old.Shards == w.run.Shards
	switch {
	case !w.before.exists():
		return nil
	case w.before.gone != "" && (len(staying) == 0 || old.Shards > 1 && w.run.Shards > 1):
		return nil // a cluster's script empties a shard in this way
	case w.before.gone != "":
		return fmt.Errorf("%s is missing, so the grades of %s cannot be kept: put it back, or grade the whole class, or choose another --out",
			filepath.Join(w.dir, w.before.gone), view.List(staying))
	case !sameShard && w.run.Shards > 1:
		return fmt.Errorf("%s holds %s, and this is %s: give each shard its own --out, and join them with grader merge", w.dir, part(old), part(w.run))
	case len(staying) == 0:
		return nil
	case !sameShard:
		var held []string
		for _, sub := range w.before.rows {
			held = append(held, w.rowOf(sub.ID))
		}
		if strangers := without(ids, held); len(strangers) > 0 {
			return fmt.Errorf("%s holds %s, which has no row for %s: merge the shards first, and update that folder", w.dir, part(old), view.List(strangers))
		}
	}
	if what := conflict(old, w.run); what != "" {
		return w.mixError(what, staying)
	}
	// The other shards, and so a merge, know the folder by its earlier description.
	w.next.Run = old
	w.next.Class = slices.Concat(before, without(ids, before))
	if slices.IsSorted(w.before.Class) {
		slices.Sort(w.next.Class)
	}
	return nil
}

// rowOf gives the present ID of an earlier row.
func (w *Writer) rowOf(id string) string { return cmp.Or(w.renamed[id], id) }

// runClass lists the rows that this run and its other shards grade.
func (w *Writer) runClass() []string { return slices.Sorted(maps.Values(w.rows)) }

func part(r Run) string {
	if r.Shards == 1 {
		return "a whole class"
	}
	return fmt.Sprintf("shard %d/%d", r.Shard, r.Shards)
}

// conflict names what would give two students of one folder different rules.
// A newer grader is no conflict, or a folder could never be updated after an upgrade.
func conflict(old, now Run) string {
	switch {
	case old.Seed != now.Seed:
		return fmt.Sprintf("the seed: %d and %d", old.Seed, now.Seed)
	case old.Gradebook != now.Gradebook:
		return fmt.Sprintf("the gradebook title, which a course file sets: %q and %q", old.Gradebook, now.Gradebook)
	case old.Settings[KitSetting] != now.Settings[KitSetting]:
		return settingsDifference(old, now, KitSetting, NativeSetting, RubricSetting)
	case old.Settings[RubricSetting] != now.Settings[RubricSetting]:
		return "the " + RubricSetting
	}
	return settingsDifference(old, now, NativeSetting)
}

// weightsConflict stands in for RubricSetting between versions of the grader.
func weightsConflict(old, now []result.Spec) string {
	for _, a := range old {
		for _, b := range now {
			if a.ID == b.ID && (a.Max != b.Max || a.Hidden != b.Hidden) {
				return fmt.Sprintf("the %s: the spec %s is %s and %s", RubricSetting, view.Line(a.ID, maxID), weight(a), weight(b))
			}
		}
	}
	return ""
}

func weight(s result.Spec) string {
	if s.Hidden {
		return fmt.Sprint("hidden and worth ", s.Max)
	}
	return fmt.Sprint("worth ", s.Max)
}

func (w *Writer) mixError(what string, staying []string) error {
	return fmt.Errorf("%s is left as it was: its grades and this run differ in %s\n"+
		"This run gives no grade for %s. Use the same flags and course file as before, or grade everyone, or choose another --out",
		w.dir, what, view.List(staying))
}
