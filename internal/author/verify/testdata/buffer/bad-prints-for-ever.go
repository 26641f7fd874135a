// want: livelock

// A waiting Get prints without end.
package buffer

import (
	"fmt"
	"strings"
)

type Buffer chan int

func New(n int) Buffer     { return make(Buffer, n) }
func (b Buffer) Put(v int) { b <- v }
func (b Buffer) Get() int {
	for empty := len(b) == 0; empty; {
		fmt.Println(strings.Repeat("waiting ", 100), b)
	}
	return <-b
}
