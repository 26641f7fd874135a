// want: invariant

//go:build ignore

// A later call returns while the function runs.
package once

type Once struct{ claim chan struct{} }

func New() *Once { return &Once{make(chan struct{}, 1)} }

func (o *Once) Do(f func()) {
	select {
	case o.claim <- struct{}{}:
		f()
	default:
	}
}
