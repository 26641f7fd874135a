// Native runs one litmus program on real Go a number of times, and prints each outcome.
package main

import (
	"fmt"
	"os"
	"strconv"
)

func main() {
	runs, err := strconv.Atoi(os.Args[2])
	if err != nil {
		panic(err)
	}
	for range runs {
		fmt.Println(programs[os.Args[1]]())
	}
}
