// want: invariant

// Put hands its item to a goroutine, and returns.
package buffer

type Buffer chan int

func New(n int) Buffer     { return make(Buffer, n) }
func (b Buffer) Put(v int) { go func() { b <- v }() }
func (b Buffer) Get() int  { return <-b }
