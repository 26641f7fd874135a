// want: busy-wait

// Get looks again at every tick.
package buffer

import "time"

type Buffer chan int

func New(n int) Buffer     { return make(Buffer, n) }
func (b Buffer) Put(v int) { b <- v }
func (b Buffer) Get() int {
	for pause := time.Microsecond; ; pause = min(2*pause, time.Minute) {
		select {
		case v := <-b:
			return v
		default:
			<-time.After(pause)
		}
	}
}
