// want: panic

// A full buffer makes Put call itself.
package buffer

type Buffer chan int

func New(n int) Buffer { return make(Buffer, n) }
func (b Buffer) Put(v int) {
	if len(b) == cap(b) {
		deeper(v)
	}
	b <- v
}
func (b Buffer) Get() int { return <-b }

func deeper(n int) int { return deeper(n+1) + 1 }
