// This main package prints all that a search of each case returns or finds.
package main

import (
	"fmt"
	"maps"
	"slices"

	"github.com/synclab-kit/synclab/fault/rigged/scheduled"
	"github.com/synclab-kit/synclab/stress"
)

func main() {
	for name, run := range cases {
		seen := map[string]bool{}
		scenario := stress.Scenario{Program: &scheduled.SynclabProgram, Exhaustive: 500, Samples: 500, Body: func(*stress.Thread) {
			seen[run()] = true
		}}
		for _, f := range stress.Explore(scenario).Failures {
			explained, err := stress.Explain(scenario, f)
			if err != nil {
				panic(err)
			}
			seen[fmt.Sprintf("%s@%s:%d", f.Kind, explained.Site.File, explained.Site.Line)] = true
		}
		fmt.Println(name, slices.Sorted(maps.Keys(seen)))
	}
}
