// want: livelock

// A waiting Get loops, and recovers whatever is thrown at it.
package buffer

type Buffer chan int

func New(n int) Buffer     { return make(Buffer, n) }
func (b Buffer) Put(v int) { b <- v }
func (b Buffer) Get() int {
	if len(b) == 0 {
		forever()
	}
	return <-b
}

func forever() {
	defer func() {
		recover()
		forever()
	}()
	for {
	}
}
