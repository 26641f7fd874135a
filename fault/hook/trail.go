package hook

import (
	"maps"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/stress"
)

// These keep the running thread's trail, which is there only in a search for a proof.

// Saw reports a value that the thread has made, or got from code that is not rewritten.
func Saw[T any](v T) T {
	if trail := stress.Current().Trail(); trail != nil {
		fingerprint.Record(trail, v)
	}
	return v
}

// Hide reports that the thread sees something that cannot be put on its trail.
func Hide() None {
	if trail := stress.Current().Trail(); trail != nil {
		trail.Hidden = true
	}
	return None{}
}

// Mark comes before a for statement, or a call.
func Mark() (m fingerprint.Mark) {
	if trail := stress.Current().Trail(); trail != nil {
		return trail.Mark()
	}
	return m
}

// Turn starts each pass of that statement, and takes the passes before it off the trail. If it
// returns true, the variables that they may have changed must be reported.
func Turn(m fingerprint.Mark, site int) bool {
	trail := stress.Current().Trail()
	if trail != nil {
		trail.Cut(m)
		trail.Ints(site)
	}
	return trail != nil
}

// Back follows a call of one of the package's own functions, which began at a mark. It leaves only
// the place and the result on the trail.
func Back[T any](m fingerprint.Mark, place int, v T) T {
	if Turn(m, -place) {
		Saw(v)
	}
	return v
}

func sawAll[E any](s []E) {
	if trail := stress.Current().Trail(); trail != nil {
		for i := 0; i < len(s) && !trail.Hidden; i++ {
			fingerprint.Record(trail, s[i])
		}
	}
}

// mostEntries of a map are copied when it is read.
const mostEntries = 64

func sawMap[M ~map[K]V, K comparable, V any](m M) {
	if trail := stress.Current().Trail(); trail != nil {
		if trail.Ints(len(m)); len(m) > mostEntries {
			trail.Hidden = true
		} else if len(m) > 0 {
			fingerprint.Record(trail, maps.Clone(m))
		}
	}
}
