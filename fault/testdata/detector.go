// This main package says in which cases Go's race detector finds a race.
package main

import (
	"fmt"
	"runtime"
)

func main() {
	for name, run := range cases {
		before := runtime.RaceErrors()
		// The detector remembers few accesses, so one run can miss a race.
		for i := 0; i < 20 && runtime.RaceErrors() == before; i++ {
			run()
		}
		fmt.Println(name, runtime.RaceErrors() > before)
	}
}
