// want: invariant

// Get gives up after a day.
package buffer

import "time"

type Buffer chan int

func New(n int) Buffer     { return make(Buffer, n) }
func (b Buffer) Put(v int) { b <- v }
func (b Buffer) Get() int {
	select {
	case v := <-b:
		return v
	case <-time.After(24 * time.Hour):
		return -1
	}
}
