package stress

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"
	"strings"
	"unicode"
)

// Deviation is one place where a schedule leaves the default policy: at its
// Event-th decision or access, Thread gets Value for an answer.
type Deviation struct {
	Thread, Event uint32
	Value         uint64
}

// Schedule is all that is needed to run a scenario the same way again.
type Schedule []Deviation

// MarshalBinary packs the schedule into about three bytes a deviation.
func (s Schedule) MarshalBinary() ([]byte, error) {
	var b []byte
	for _, d := range s {
		b = binary.AppendUvarint(b, uint64(d.Thread))
		b = binary.AppendUvarint(b, uint64(d.Event))
		b = binary.AppendUvarint(b, d.Value)
	}
	return b, nil
}

// UnmarshalBinary reverses MarshalBinary.
func (s *Schedule) UnmarshalBinary(b []byte) error {
	*s = nil
	for len(b) > 0 {
		var fields [3]uint64
		for i := range fields {
			v, n := binary.Uvarint(b)
			if n <= 0 || i < 2 && v > math.MaxUint32 {
				return errors.New("the schedule is cut short or damaged")
			}
			fields[i], b = v, b[n:]
		}
		*s = append(*s, Deviation{Thread: uint32(fields[0]), Event: uint32(fields[1]), Value: fields[2]})
	}
	return nil
}

// replay follows a schedule, passing over deviations that cannot apply.
type replay map[[2]uint32]uint64

func newReplay(s Schedule) replay {
	script := make(replay, len(s))
	for _, d := range s {
		script[[2]uint32{d.Thread, d.Event}] = d.Value
	}
	return script
}

func (replay) begin(r *run) { r.everyAccess = true }

func (s replay) decide(d *decision) int {
	if v, ok := s[[2]uint32{uint32(d.thread.id), d.thread.events}]; ok && d.allows(v) {
		return int(v)
	}
	return d.fallback
}

func (d *decision) allows(v uint64) bool {
	if d.kind != threadChoice {
		return v < uint64(d.n)
	}
	return d.insist && v == uint64(d.thread.id) ||
		slices.ContainsFunc(d.options, func(t *Thread) bool { return uint64(t.id) == v })
}

// rerun runs one schedule with a recorder, and then shows the run to look.
func rerun(sc Scenario, s Schedule, trace *recorder, look func(*run)) {
	exploring.Lock()
	defer exploring.Unlock()
	r := newRun(&sc)
	defer r.close()
	r.execute(newReplay(s), trace)
	look(r)
}

// Records runs one schedule, and returns the record of each of its failures.
func Records(sc Scenario, s Schedule) (records []*Record) {
	rerun(sc, s, new(recorder), func(r *run) {
		var names []string
		for _, t := range r.threads {
			names = append(names, t.Name())
		}
		for _, f := range r.findings {
			record := &Record{Failure: r.failure(f), Program: r.program, Threads: names, scenario: sc, whole: s, end: f.end}
			record.Events = r.trace.before(f)
			record.Subjects = r.subjects(f, record)
			records = append(records, record)
		}
	})
	return records
}

// before returns the events that lead up to a finding.
func (trace *recorder) before(f found) []Event {
	n, _ := findSerial(trace.events, max(f.serial, slices.Max(append([]int32{0}, f.pins...)))+1)
	events := trace.events[:n]
	if len(f.pins) > 0 {
		events = slices.Clone(events)
	}
	if trace.prelude > 0 && f.serial >= trace.prelude {
		events = slices.DeleteFunc(slices.Clone(events), func(e Event) bool { return e.serial <= trace.prelude && !slices.Contains(f.pins, e.serial) })
	}
	for _, pin := range f.pins {
		if i, ok := findSerial(events, pin); ok && slices.Contains(f.racers, events[i].Thread) {
			events[i].Races = true
		}
	}
	return events
}

// subjects lists the threads that a finding is about. Its message names them as the trace does.
func (r *run) subjects(f found, record *Record) []int32 {
	subjects := slices.Clone(f.racers)
	words := strings.FieldsFunc(f.Message, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	for i, word := range words {
		if word == "goroutine" && i+1 < len(words) {
			word += " " + words[i+1]
		}
		if id := slices.Index(record.Threads, word); id >= 0 && !slices.Contains(subjects, int32(id)) {
			subjects = append(subjects, int32(id))
		}
	}
	for _, t := range r.threads {
		if len(subjects) == 0 && f.Kind == Leak && t.background && t.Origin() == f.Site {
			subjects = append(subjects, int32(t.id))
		}
	}
	if n := len(record.Events); len(subjects) == 0 && n > 0 {
		subjects = append(subjects, record.Events[n-1].Thread)
	}
	return subjects
}

// Replay runs one schedule, and returns its failures with their traces.
func Replay(sc Scenario, s Schedule) []Failure {
	var failures []Failure
	for _, r := range Records(sc, s) {
		failures = append(failures, r.traced())
	}
	return failures
}

func (r *Record) traced() Failure {
	f := r.Failure
	f.Trace = r.Trace(View{})
	return f
}

// RecordOf replays a failure of Explore, to get its message and its record.
func RecordOf(sc Scenario, f Failure) (*Record, error) {
	for _, again := range Records(sc, f.Schedule) {
		if again.internal {
			return nil, errors.New("a fault in the scheduler: " + again.Message)
		}
		if again.Promise == f.Promise && again.Kind == f.Kind {
			again.FoundAt, again.FoundBy = f.FoundAt, f.FoundBy
			return again, nil
		}
	}
	return nil, errors.New("a failure (" + string(f.Kind) + ") did not repeat when its schedule was run again")
}

// Explain replays a failure of Explore, to get its message and trace.
func Explain(sc Scenario, f Failure) (Failure, error) {
	r, err := RecordOf(sc, f)
	if err != nil {
		return f, err
	}
	return r.traced(), nil
}
