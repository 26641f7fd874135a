// want: deadlock
// loses: panics

//go:build ignore

// After a panic nothing closes the channel.
package once

type Once struct{ claim, ended chan struct{} }

func New() *Once { return &Once{make(chan struct{}, 1), make(chan struct{})} }

func (o *Once) Do(f func()) {
	select {
	case o.claim <- struct{}{}:
		f()
		close(o.ended)
	default:
		<-o.ended
	}
}
