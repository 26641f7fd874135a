// Package trial is the main function of the child that versus measures. It is the grader's own,
// with the settings that only a comparison needs.
package trial

import (
	"flag"
	"os"

	"github.com/synclab-kit/synclab/internal/engine/judge"
	"github.com/synclab-kit/synclab/internal/grade/harness"
	"github.com/synclab-kit/synclab/stress"
)

// Main is harness.Main with flags.
func Main(subjects ...harness.Subject) {
	flags := flag.NewFlagSet("trial", flag.ExitOnError)
	repeat := flags.Duration("repeat", 0, "how long a native run keeps repeating the suite")
	only := flags.String("strategy", "", "the one strategy that picks every schedule")
	_ = flags.Parse(os.Args[1:]) // it exits on an error
	os.Args = os.Args[:1]        // Ginkgo reads them too
	harness.MainWith(func(s *judge.Settings) {
		if s.Native.Repeat = *repeat; *only != "" {
			s.Adjust = func(sc *stress.Scenario) {
				if sc.Calls > 0 {
					sc.Steps = 1 // the search for a proof is a strategy of its own
					return
				}
				sc.Exhaustive, sc.Samples, sc.Samplers = 0, sc.Exhaustive+sc.Samples, []stress.Strategy{stress.Strategy(*only)}
			}
		}
	}, subjects...)
}
