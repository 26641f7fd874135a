package hook

import (
	"reflect"

	"github.com/synclab-kit/synclab/fault/standin/chans"
)

// Send is c <- v.
func Send[T any](c chan<- T, v T, site int) {
	Site(site)
	chans.Send(c, v)
}

// Receive is <-c.
func Receive[T any](c <-chan T, site int) T {
	Site(site)
	return chans.Recv(c)
}

// ReceiveOK is <-c with two results.
func ReceiveOK[T any](c <-chan T, site int) (T, bool) {
	Site(site)
	return chans.Recv2(c)
}

// ReceiveAs is ReceiveOK for a second result of a defined type.
func ReceiveAs[B ~bool, T any](c <-chan T, site int) (T, B) {
	v, ok := ReceiveOK(c, site)
	return v, B(ok)
}

// Close is the builtin close.
func Close[T any](c chan<- T, site int) {
	Site(site)
	chans.Close(c)
}

// Len is the builtin len, for a channel or a type parameter that may be one.
func Len[C any](c C, site int) int {
	if v := reflect.ValueOf(c); v.Kind() != reflect.Chan {
		return v.Len()
	}
	Site(site)
	return chans.Len(c)
}

// SendCase is a case of a select that sends.
func SendCase[T any](c chan<- T, v T) *chans.Sending[T] { return chans.SendCase(c, v) }

// ReceiveCase is a case of a select that receives.
func ReceiveCase[T any](c <-chan T) *chans.Receiving[T] { return chans.RecvCase(c) }

// Select returns the index of the case that ran, or -1 for the default.
func Select(site int, hasDefault bool, cases ...chans.Case) int {
	Site(site)
	return chans.Select(hasDefault, cases...)
}

// Sender sends on a channel whose element type cannot be named where the send is.
type Sender[T any] struct{ c chan<- T }

// To returns the sender for c.
func To[T any](c chan<- T) Sender[T] { return Sender[T]{c} }

// Send is the function Send.
func (s Sender[T]) Send(v T, site int) { Send(s.c, v, site) }

// SendCase is the function SendCase.
func (s Sender[T]) SendCase(v T) *chans.Sending[T] { return SendCase(s.c, v) }

// ChanRange is a range loop over a channel.
type ChanRange[T any] struct {
	Key  T // the first loop variable, so the value received
	c    <-chan T
	site int
}

// RangeChan starts a range loop over c.
func RangeChan[T any](c <-chan T, site int) *ChanRange[T] { return &ChanRange[T]{c: c, site: site} }

// Next receives the next value, and reports whether there is one.
func (r *ChanRange[T]) Next() (ok bool) {
	r.Key, ok = ReceiveOK(r.c, r.site)
	return ok
}

// Declare gives a type to a loop variable that all iterations share.
func (r *ChanRange[T]) Declare() (self *ChanRange[T], key T, _ None) { return r, key, None{} }
