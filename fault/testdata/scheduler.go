// This main package says what the scheduler finds in each case.
package main

import (
	"fmt"

	"github.com/synclab-kit/synclab/fault/rigged/races"
	"github.com/synclab-kit/synclab/stress"
)

func main() {
	for name, run := range cases {
		scenario := stress.Scenario{Program: &races.SynclabProgram, Exhaustive: 200, Body: func(*stress.Thread) { run() }}
		fmt.Print(name)
		for _, f := range stress.Explore(scenario).Failures {
			explained, err := stress.Explain(scenario, f)
			if err != nil {
				panic(err)
			}
			fmt.Printf(" %s: %s;", f.Kind, explained.Message)
		}
		fmt.Println()
	}
}
