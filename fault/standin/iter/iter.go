// Package iter stands in for iter.Pull and iter.Pull2. The iterator runs on a
// goroutine that takes turns with its caller, so one that is never stopped leaks,
// as it does in Go.
package iter

import (
	"iter"

	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/stress"
)

// Pull is iter.Pull.
func Pull[V any](seq iter.Seq[V]) (next func() (V, bool), stop func()) {
	p := &puller[V]{seq: seq}
	return p.next, p.stop
}

// Pull2 is iter.Pull2.
func Pull2[K, V any](seq iter.Seq2[K, V]) (next func() (K, V, bool), stop func()) {
	type pair struct {
		k K
		v V
	}
	pairs, stop := Pull(func(yield func(pair) bool) {
		seq(func(k K, v V) bool { return yield(pair{k, v}) })
	})
	return func() (K, V, bool) {
		p, ok := pairs()
		return p.k, p.v, ok
	}, stop
}

type puller[V any] struct {
	seq iter.Seq[V]
	// waiting holds whichever side does not have the turn.
	waiting model.Line

	started, running, done bool
	value                  V
	failure                any // what seq panicked with
}

func (p *puller[V]) next() (v V, ok bool) {
	if !p.done {
		p.resume()
	}
	if p.done {
		return v, false
	}
	return p.value, true
}

func (p *puller[V]) stop() {
	suspended := p.started && !p.done
	if p.done = true; suspended {
		p.resume()
	}
}

// resume gives the iterator the turn until it yields or ends.
func (p *puller[V]) resume() {
	t := model.Step()
	if p.running {
		panic("iter.Pull: next called again before yield")
	}
	p.running = true
	if !p.started {
		p.started = true
		t.Go(p.run)
	}
	p.pass(t)
	if failure := p.failure; failure != nil {
		p.failure = nil
		panic(failure)
	}
}

func (p *puller[V]) run() {
	t := stress.Current()
	defer func() {
		// This carries a Goexit over to the caller too, as iter.Pull does.
		p.failure = recover()
		p.running, p.done = false, true
		p.waiting.Signal(t, 0)
	}()
	p.seq(func(v V) bool {
		if p.done {
			return false
		}
		p.value, p.running = v, false
		p.pass(stress.Current())
		return !p.done
	})
}

func (p *puller[V]) pass(t *stress.Thread) {
	p.waiting.Signal(t, 0)
	p.waiting.Join(t).Sleep("for its turn in an iterator")
}
