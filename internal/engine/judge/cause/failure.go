package cause

import (
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/stress"
)

// Failure words the record that d is about, all but its hint and its replay token.
func (d Diagnosis) Failure(record *stress.Record) *result.Failure {
	trace := record.Trace(stress.View{Keep: d.Evidence})
	f := &result.Failure{
		Kind: string(record.Kind), Message: strings.TrimSuffix(record.Message, ".") + ".",
		Trace: trace.String(), Timeline: timeline(trace), File: record.Site.File, Line: record.Site.Line,
		Suspects: d.Suspects, Look: d.Look, Pattern: string(d.Pattern),
	}
	if trace.End != "" {
		f.End = trace.End + "."
	}
	return f
}

// timeline gives each row only what has changed since the row before.
func timeline(trace stress.Trace) *result.Timeline {
	t := &result.Timeline{Threads: append([]string{}, trace.Threads...), Rows: []result.Row{}}
	var values []string
	for n, row := range trace.Rows {
		now := make([]string, len(t.State))
		for _, p := range trace.States[n] {
			part := result.Part{Name: p.Name, Kind: string(p.Kind)}
			if !slices.Contains(t.State, part) {
				t.State, now, values = append(t.State, part), append(now, ""), append(values, "")
			}
			now[slices.Index(t.State, part)] = p.Value
		}
		var changes []result.Change
		for i, value := range now {
			if value != values[i] {
				changes = append(changes, result.Change{Part: i, Value: value})
			}
		}
		values = now
		t.Rows = append(t.Rows, result.Row{Thread: row.Thread, Kind: string(row.Kind), Text: row.Text, File: row.File, Line: row.Line, Changes: changes})
	}
	return t
}
