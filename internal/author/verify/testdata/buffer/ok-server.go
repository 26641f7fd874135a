// want: full

// A goroutine owns the items, and a context ends it.
package buffer

import (
	"context"
	"log"
	"time"
)

type Buffer struct {
	in, out chan int
	stop    context.CancelFunc
}

func New(n int) *Buffer {
	ctx, stop := context.WithCancel(context.Background())
	b := &Buffer{make(chan int), make(chan int), stop}
	go func() {
		var items []int
		report := time.NewTicker(time.Second)
		defer report.Stop()
		for {
			var in, out chan int
			var head int
			if len(items) < n {
				in = b.in
			}
			if len(items) > 0 {
				out, head = b.out, items[0]
			}
			select {
			case v := <-in:
				items = append(items, v)
			case out <- head:
				items = items[1:]
			case <-report.C:
				log.Println("holding", len(items))
			case <-ctx.Done():
				return
			}
		}
	}()
	return b
}

func (b *Buffer) Put(v int)    { b.in <- v }
func (b *Buffer) Get() int     { return <-b.out }
func (b *Buffer) Close() error { b.stop(); return nil }
