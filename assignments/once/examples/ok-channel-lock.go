// want: full

//go:build ignore

// A channel of one place is a lock, and the function runs under it.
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
		o.done = true
		f()
	}
}
