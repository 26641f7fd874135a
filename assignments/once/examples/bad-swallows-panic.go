// want: invariant
// loses: panics

//go:build ignore

// The panic is not passed on.
package once

type Once struct{ claim, ended chan struct{} }

func New() *Once { return &Once{make(chan struct{}, 1), make(chan struct{})} }

func (o *Once) Do(f func()) {
	select {
	case o.claim <- struct{}{}:
		defer close(o.ended)
		defer func() { _ = recover() }()
		f()
	default:
		<-o.ended
	}
}
