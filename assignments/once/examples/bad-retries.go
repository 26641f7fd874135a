// want: invariant
// loses: panics

//go:build ignore

// A function that panics does not count.
package once

type Once struct {
	lock chan struct{}
	done bool
}

func New() *Once { return &Once{lock: make(chan struct{}, 1)} }

func (o *Once) Do(f func()) {
	o.lock <- struct{}{}
	defer func() { <-o.lock }()
	if !o.done {
		f()
		o.done = true
	}
}
