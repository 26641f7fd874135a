// Package once runs one function, with channels.
package once

// Once has one ticket. Whoever takes it runs their function, and then closes the channel,
// which ends the wait of all others.
type Once struct{ ticket chan struct{} }

// New returns a Once that has run nothing.
func New() *Once {
	o := &Once{ticket: make(chan struct{}, 1)}
	o.ticket <- struct{}{}
	return o
}

// Do runs f if this is the first call, and otherwise waits until that call's function has ended.
func (o *Once) Do(f func()) {
	if _, first := <-o.ticket; first {
		defer close(o.ticket) // also if f panics
		f()
	}
}
