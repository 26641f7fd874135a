package labs

import (
	"fmt"
	"strings"
	"time"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// lateness is what is known of when work came in. With late and no days, the
// platform does not say by how much.
type lateness struct {
	days        int
	late, known bool
}

func daysLate(days int) lateness { return lateness{days, days > 0, true} }

// lateness applies a student's exception to what the platform shows. It also
// returns a sentence on the exception, if there is one.
func (t *tally) lateness(p *person, w *Work, e assignment.Exception) (lateness, string) {
	shown := t.shown(p, w, t.Lab.Due)
	instead := ""
	if shown.days > 0 {
		instead = fmt.Sprintf(", not %d", shown.days)
	}
	switch {
	case e.DaysLate != nil:
		return daysLate(*e.DaysLate), fmt.Sprintf("The instructor counts %s late%s.", view.Count(*e.DaysLate, "day"), instead)
	case !e.Due.IsZero():
		return t.shown(p, w, e.Due), "The deadline was moved to " + e.Due.Format("2006-01-02 15:04 -07:00") + "."
	}
	return shown, ""
}

// shown measures against due, which may be zero, or later than the platform's own.
func (t *tally) shown(p *person, w *Work, due time.Time) lateness {
	if at := w.Receipt.At; !at.IsZero() && !due.IsZero() {
		if w.Receipt.Clock {
			at = onClock(at, due.Location())
		}
		return daysLate(daysBegun(due, at))
	}
	m := p.moodle
	if m == nil || m.Work == "" {
		return lateness{late: w.who().Late, known: w.who().Platform == "canvas"}
	}
	moved := !due.Equal(t.Lab.Due)
	// Moodle's own extension stands, unless the lab file gives another.
	if at, ok := modified(m.Modified); ok && !due.IsZero() && (moved || !m.Extended) {
		return daysLate(daysBegun(due, onClock(at, due.Location())))
	}
	switch {
	case m.LateBy > 0 && !moved:
		return daysLate(daysBegun(time.Time{}, time.Time{}.Add(m.LateBy)))
	case m.LateBy > 0 && !t.Lab.Due.IsZero() && !m.Extended:
		return daysLate(daysBegun(due, t.Lab.Due.Add(m.LateBy)))
	}
	return lateness{late: m.Late, known: true}
}

// modified reads a worksheet's time, which has no seconds, as the start of its minute.
func modified(text string) (time.Time, bool) {
	at, err := assignment.ParseDeadline(text, time.UTC)
	return at.Truncate(time.Minute), err == nil && strings.Contains(text, ":")
}

func onClock(t time.Time, zone *time.Location) time.Time {
	return time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), 0, zone)
}

// daysBegun counts by the deadline's clock, on which a day may have 23 or 25 hours.
func daysBegun(due, at time.Time) int {
	at = at.Truncate(time.Second)
	if !at.After(due) {
		return 0
	}
	days := max(1, int(at.Sub(due).Hours()/24)-1)
	for at.After(due.AddDate(0, 0, days)) {
		days++
	}
	return days
}

// charge returns what is left of earned, and a sentence if days cost anything.
func charge(policy assignment.LatePolicy, earned float64, days int) (float64, string) {
	percent := min(100, policy.PercentPerDay*float64(days))
	switch {
	case policy.MostDays != nil && days > *policy.MostDays:
		return 0, fmt.Sprintf("%s late, and work counts for %s at most.", view.Count(days, "day"), view.Count(*policy.MostDays, "day"))
	case percent == 0:
		return earned, ""
	}
	left := result.Round(earned * (100 - percent) / 100)
	return left, fmt.Sprintf("%s late: %s%% off, which is %s.", view.Count(days, "day"), result.Points(percent), result.Points(earned-left))
}
