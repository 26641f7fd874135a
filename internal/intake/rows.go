package intake

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// group makes an entry of each student's latest attempt.
func group(claims []claim) []Entry {
	byStudent := map[string][]claim{}
	for _, c := range claims {
		key := c.student.Platform + " " + c.key
		byStudent[key] = append(byStudent[key], c)
	}
	var entries []Entry
	for _, key := range slices.Sorted(maps.Keys(byStudent)) {
		own := byStudent[key]
		// With a date that cannot be read, all of a student's attempts stand, and if
		// they differ the report names them.
		undated := slices.ContainsFunc(own, func(c claim) bool { return c.attempt.IsZero() })
		last := slices.MaxFunc(own, func(a, b claim) int {
			return cmp.Or(a.attempt.Compare(b.attempt), cmp.Compare(a.order(), b.order()))
		})
		entry := Entry{ID: last.id, Student: &last.student}
		if last.doubt != "" {
			entry.review = []string{last.doubt}
		}
		for _, c := range own {
			if !undated && !c.attempt.Equal(last.attempt) {
				entry.superseded = entry.superseded || c.upload != nil
				continue
			}
			if entry.err = cmp.Or(entry.err, c.err); c.upload != nil {
				entry.uploads = append(entry.uploads, *c.upload)
			}
		}
		entry.Receipt = receipt(last, entry.uploads, undated)
		entries = append(entries, entry)
	}
	return entries
}

func (c claim) order() int64 {
	if c.upload == nil {
		return 0
	}
	return c.upload.order
}

// noteSharedAccounts marks the rows that a gradebook would take for one student.
func noteSharedAccounts(entries []Entry) {
	rows := map[result.Student][]int{}
	for i, e := range entries {
		if who := e.Student; who != nil && who.UserID != "" {
			account := result.Student{Platform: who.Platform, UserID: who.UserID}
			rows[account] = append(rows[account], i)
		}
	}
	for account, sharing := range rows {
		if len(sharing) == 1 {
			continue
		}
		for _, i := range sharing {
			entries[i].review = append(entries[i].review, fmt.Sprintf("%d rows have the user id %s: check whose work each is.", len(sharing), account.UserID))
		}
	}
}

// Match returns the entries that an id from a person or a roster may mean: the
// one with that very ID, or else those with it as their user id, or as their name
// in any case and without an extension or a section.
func Match(entries []Entry, id string) []int {
	var loosely []int
	id = printable(id)
	for i, e := range entries {
		if e.ID == id {
			return []int{i}
		}
		name := strings.TrimPrefix(e.ID, e.section+"/")
		names := []string{e.ID, extension.ReplaceAllString(e.ID, ""), name, extension.ReplaceAllString(name, "")}
		if e.Student != nil {
			names = append(names, e.Student.UserID)
		}
		if id != "" && slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, id) }) {
			loosely = append(loosely, i)
		}
	}
	return loosely
}

// uniquely sorts the entries and numbers repeated IDs. Case does not count,
// since an ID also names a page on systems that ignore it.
func uniquely(entries []Entry) []Entry {
	byID := func(a, b Entry) int { return strings.Compare(a.ID, b.ID) }
	slices.SortStableFunc(entries, byID)
	taken, repeats := map[string]bool{}, map[string]int{}
	for _, e := range entries {
		taken[strings.ToLower(e.ID)] = true
	}
	for i, e := range entries {
		key := strings.ToLower(e.ID)
		if repeats[key]++; repeats[key] == 1 {
			continue
		}
		for taken[fmt.Sprint(key, "~", repeats[key])] {
			repeats[key]++
		}
		entries[i].ID = fmt.Sprint(e.ID, "~", repeats[key])
	}
	slices.SortStableFunc(entries, byID)
	return entries
}
