// want: deadlock
// loses: progress

//go:build ignore

// One send lets only one other call go.
package once

type Once struct{ claim, ended chan struct{} }

func New() *Once { return &Once{make(chan struct{}, 1), make(chan struct{}, 1)} }

func (o *Once) Do(f func()) {
	select {
	case o.claim <- struct{}{}:
		defer func() { o.ended <- struct{}{} }()
		f()
	default:
		<-o.ended
	}
}
