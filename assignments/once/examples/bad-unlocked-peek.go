// want: data-race
// loses: no-data-race

//go:build ignore

// The flag is read before the lock is taken.
package once

type Once struct {
	lock chan struct{}
	done bool
}

func New() *Once { return &Once{lock: make(chan struct{}, 1)} }

func (o *Once) Do(f func()) {
	if o.done {
		return
	}
	o.lock <- struct{}{}
	defer func() { <-o.lock }()
	if !o.done {
		defer func() { o.done = true }()
		f()
	}
}
