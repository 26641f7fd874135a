package stress

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"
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

// Replay runs one schedule, and returns its failures with their traces.
func Replay(sc Scenario, s Schedule) []Failure {
	exploring.Lock()
	defer exploring.Unlock()
	r := newRun(&sc)
	defer r.close()
	r.execute(newReplay(s), &recorder{muted: map[*Thread]int{}})
	var failures []Failure
	for _, f := range r.findings {
		failure := r.failure(f)
		failure.Trace = r.buildTrace(f)
		failures = append(failures, failure)
	}
	return failures
}

// Explain replays a failure of Explore, to get its message and trace.
func Explain(sc Scenario, f Failure) (Failure, error) {
	for _, again := range Replay(sc, f.Schedule) {
		if again.internal {
			return f, errors.New("a fault in the scheduler: " + again.Message)
		}
		if again.Promise == f.Promise && again.Kind == f.Kind {
			again.FoundAt, again.FoundBy = f.FoundAt, f.FoundBy
			return again, nil
		}
	}
	return f, errors.New("a failure (" + string(f.Kind) + ") did not repeat when its schedule was run again")
}
