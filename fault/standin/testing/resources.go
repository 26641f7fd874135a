package testing

import (
	gocontext "context"
	"os"
	"path/filepath"
	"strconv"

	"github.com/synclab-kit/synclab/fault/standin/context"
	"github.com/synclab-kit/synclab/fault/standin/refuse"
	"github.com/synclab-kit/synclab/stress"
)

// lazyContext costs a test that never asks for it no steps.
type lazyContext struct {
	ctx   gocontext.Context
	stop  gocontext.CancelFunc
	ended bool
}

func (c *lazyContext) cancel() {
	if c.ended = true; c.stop != nil {
		c.stop()
	}
}

// Context returns a context that is cancelled just before the cleanups run.
func (t *T) Context() gocontext.Context {
	c := &t.context
	if c.ctx == nil {
		if c.ctx, c.stop = context.WithCancel(gocontext.Background()); c.ended {
			c.stop()
		}
	}
	return c.ctx
}

// folders counts those of this schedule, so that each has the same name in every one.
var folders stress.Local[int]

// TempDir returns a new, empty folder.
func (t *T) TempDir() string {
	n := folders.Get(stress.Current())
	*n++
	dir := filepath.Join(os.TempDir(), "test"+strconv.Itoa(*n))
	must(os.RemoveAll(dir)) // an earlier schedule may have been cut short
	must(os.MkdirAll(dir, 0o700))
	stress.Current().Charge(fileWork)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	return dir
}

// fileWork is what making and removing a folder costs, in steps.
const fileWork = 5000

// ArtifactDir is TempDir.
func (t *T) ArtifactDir() string { return t.TempDir() }

// Setenv sets a variable of the environment until the test ends.
func (t *T) Setenv(key, value string) {
	old, had := os.LookupEnv(key)
	must(os.Setenv(key, value))
	t.Cleanup(func() {
		if had {
			must(os.Setenv(key, old))
		} else {
			must(os.Unsetenv(key))
		}
	})
}

// Chdir changes the working folder until the test ends.
func (t *T) Chdir(dir string) {
	old, err := os.Getwd()
	must(err)
	must(os.Chdir(dir))
	t.Cleanup(func() { must(os.Chdir(old)) })
}

func must(err error) {
	if err != nil {
		refuse.Now("the system refused a request: " + err.Error())
	}
}

// AllocsPerRun calls f as often as the real one does. Rewritten code allocates differently, so it
// reports none, and no failure of the test counts from then on.
func AllocsPerRun(runs int, f func()) (avg float64) {
	for range runs + 1 {
		f()
	}
	p := *playing.Get(stress.Current())
	p.guessed, p.outcome.Unchecked = true, "allocations are not counted"
	return 0
}
