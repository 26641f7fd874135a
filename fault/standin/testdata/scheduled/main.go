// Scheduled explores every litmus program, and prints the outcomes of each as JSON.
package main

import (
	"encoding/json"
	"os"

	litmus "github.com/synclab-kit/synclab/fault/rigged/rewritten"
	"github.com/synclab-kit/synclab/stress"
)

// outcomes maps each outcome to its report, if it is a failure.
func outcomes(program func() string) map[string]string {
	seen := map[string]string{}
	scenario := stress.Scenario{
		Program: &litmus.SynclabProgram, Seed: 1, Exhaustive: 1000, Samples: 1000, Faults: 2,
		Body: func(main *stress.Thread) {
			seen[program()] = ""
			if main.Settle(stress.Patience); len(main.Goroutines()) > 0 {
				seen[string(stress.Leak)] = ""
			}
		},
	}
	for _, failure := range stress.Explore(scenario).Failures {
		failure, err := stress.Explain(scenario, failure)
		if err != nil {
			seen[err.Error()] = ""
		}
		seen[string(failure.Kind)] = failure.Message + "\n" + failure.Trace.String()
	}
	if report, racy := seen[string(stress.DataRace)]; racy { // what a racy program returns means nothing
		return map[string]string{string(stress.DataRace): report}
	}
	return seen
}

func main() {
	all := map[string]map[string]string{}
	for name, program := range programs {
		all[name] = outcomes(program)
	}
	if err := json.NewEncoder(os.Stdout).Encode(all); err != nil {
		panic(err)
	}
}
