package scene

import (
	"fmt"
	"strings"

	"github.com/synclab-kit/synclab/stress"
)

// Failf ends the run with a broken invariant. The message is one sentence with no
// full stop, and names threads and calls as the trace does.
func (t *Thread) Failf(promise, format string, args ...any) {
	t.Reportf(promise, stress.Invariant, format, args...)
	t.FailNow()
}

// Reportf records a broken promise of any kind, and lets the run go on.
func (t *Thread) Reportf(promise string, kind stress.Kind, format string, args ...any) {
	f := stress.Finding{Promise: promise, Kind: kind}
	if t.inner == nil || t.inner.Tracing() {
		f.Message = fmt.Sprintf(format, args...)
	}
	if t.inner == nil {
		t.stage.native.report(f)
		return
	}
	f.Site = t.inner.Place()
	t.inner.Report(f)
}

// Errorf reports the scene's own promise broken. With FailNow it lets testify's
// assert and require take a Thread. Give them a message: it is what a student reads.
func (t *Thread) Errorf(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	// testify's own report holds paths of the machine that built it.
	for _, label := range []string{"Messages:", "Error:"} {
		if _, rest, ok := strings.Cut(text, "\t"+label); ok {
			text = rest
			break
		}
	}
	t.Reportf(Own, stress.Invariant, "%s", strings.Join(strings.Fields(text), " "))
}

// FailNow ends the run.
func (t *Thread) FailNow() {
	if t.inner == nil {
		t.stage.native.stop()
	}
	t.inner.Stop()
}

// Conclude ends the run as one that has got to the end of its scene, whoever is still waiting.
func (t *Thread) Conclude() {
	if f := t.stage.finished; f != nil {
		f()
	}
	if t.inner != nil {
		t.inner.Finish()
	}
	t.FailNow()
}
