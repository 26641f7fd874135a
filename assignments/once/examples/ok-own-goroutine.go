// want: full

//go:build ignore

// The function runs on a goroutine of its own, which hands its panic back.
package once

type Once struct{ claim, ended chan struct{} }

func New() *Once { return &Once{make(chan struct{}, 1), make(chan struct{})} }

func (o *Once) Do(f func()) {
	select {
	case o.claim <- struct{}{}:
		var thrown any
		go func() {
			defer close(o.ended)
			defer func() { thrown = recover() }()
			f()
		}()
		if <-o.ended; thrown != nil {
			panic(thrown)
		}
	default:
		<-o.ended
	}
}
