package runtime

import (
	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/fault/standin/refuse"
	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/stress"
)

// Go does not promise ever to collect an object, so under the scheduler none is. Only code that
// calls GC, and so expects more, cannot be judged.

// watching keeps objects alive, and names the function that was given the last.
type watching struct {
	objects []any
	by      string
}

// No submission can add to it, so a proof has nothing to see.
var watched = stress.Local[watching]{Show: func(*watching, *fingerprint.Walk) {}}

// Watch notes that the function called name has been asked to notice when obj is collected.
func Watch(name string, obj any) {
	w := watched.Get(stress.Current())
	w.objects, w.by = append(w.objects, obj), name
}

// GC is a step, since the real one lets others run.
func GC() {
	if by := watched.Get(model.Step()).by; by != "" {
		refuse.Now("runtime.GC after " + by + " depends on the garbage collector, which the scheduler cannot control")
	}
}

// SetFinalizer sets a finalizer that never runs.
func SetFinalizer(obj, _ any) { Watch("runtime.SetFinalizer", obj) }

// Cleanup stands in for runtime.Cleanup.
type Cleanup struct{}

// AddCleanup adds a cleanup that never runs.
func AddCleanup[T, S any](ptr *T, _ func(S), _ S) Cleanup {
	Watch("runtime.AddCleanup", ptr)
	return Cleanup{}
}

// Stop does nothing.
func (Cleanup) Stop() {}
