// This file runs the assignment's specs. Put tests of your own in another file.

package semaphore_test

import (
	"testing"

	"github.com/synclab-kit/synclab/lab"
)

func TestMain(m *testing.M) { lab.Main(m) }

func TestSpecs(t *testing.T) { lab.Run(t, "semaphore") }
