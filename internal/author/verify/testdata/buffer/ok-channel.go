// want: full

// A channel is the whole answer.
package buffer

type Buffer chan int

func New(n int) Buffer     { return make(Buffer, n) }
func (b Buffer) Put(v int) { b <- v }
func (b Buffer) Get() int  { return <-b }
