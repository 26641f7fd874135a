// want: invariant
// loses: exactly-once

//go:build ignore

// Two calls can both find the channel open.
package once

type Once struct{ lock, ended chan struct{} }

func New() *Once { return &Once{make(chan struct{}, 1), make(chan struct{})} }

func (o *Once) Do(f func()) {
	select {
	case <-o.ended:
	default:
		o.lock <- struct{}{}
		defer func() { <-o.lock }()
		defer close(o.ended)
		f()
	}
}
