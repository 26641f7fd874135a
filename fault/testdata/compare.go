// This is the main package of the differential test. It prints what each case says as
// written, and what it says when rewritten, on every schedule tried.
package main

import (
	"encoding/json"
	"os"
	"slices"

	"github.com/synclab-kit/synclab/stress"
)

type testCase struct {
	name              string
	program           *stress.Program
	native, rewritten func() []byte
}

type outcome struct {
	Native    string
	Rewritten []string
	Failures  []string
}

func main() {
	outcomes := map[string]outcome{}
	for _, c := range cases {
		o := outcome{Native: string(c.native())}
		scenario := stress.Scenario{Program: c.program, Exhaustive: 20, Samples: 10, Steps: 1e6, Body: func(*stress.Thread) {
			if said := string(c.rewritten()); !slices.Contains(o.Rewritten, said) {
				o.Rewritten = append(o.Rewritten, said)
			}
		}}
		for _, f := range stress.Explore(scenario).Failures {
			explained, _ := stress.Explain(scenario, f)
			o.Failures = append(o.Failures, string(f.Kind)+": "+explained.Message)
		}
		outcomes[c.name] = o
	}
	if err := json.NewEncoder(os.Stdout).Encode(outcomes); err != nil {
		panic(err)
	}
}
