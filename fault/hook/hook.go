// Package hook is what rewritten code calls in place of Go's own operations, and
// beside its reads and writes. Only package fault writes such calls.
//
// A site parameter indexes the Sites of the [stress.Program]. A hook that watches an
// operand returns it, so that it can be wrapped around an expression of any kind.
package hook

import (
	"runtime"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/stress"
)

// True is for code in which true may be shadowed.
const True = true

// None is the result of a hook that has to stand where an expression does.
type None struct{}

// libraryFuel is the price of a call into a library, in loop turns. It keeps an endless
// loop around a slow call from taking long to find.
const libraryFuel = 32

// Site says where the next call of a stand-in is.
func Site(site int) None {
	t := stress.Current()
	t.SetSite(site)
	t.Spend(libraryFuel)
	return None{}
}

// Enter starts every function.
func Enter() { stress.Current().Fuel() }

// Reach starts every block, which indexes the Blocks of the [stress.Program].
func Reach(block int) { stress.Current().Reach(block) }

// Test reports which way a condition went.
func Test(holds bool, site int) bool {
	if t := stress.Current(); t.Tracing() {
		t.LogTest(site, holds)
	}
	return holds
}

// Loop starts every pass of a loop, and comes before every goto.
func Loop(site int) {
	t := stress.Current()
	t.SetSite(site)
	t.Fuel()
}

// Go is the go statement.
func Go(f func(), site int) {
	t := stress.Current()
	t.SetSite(site)
	t.Go(f)
	if t.Tracing() {
		t.LogOperation(stress.Operation{Action: stress.Starts, Name: "go"})
	}
}

// After returns v. Its second argument is a hook that must run after v is evaluated.
func After[T, U any](v T, _ U) T { return v }

// Keep saves v in a temporary, and returns it.
func Keep[T any](temporary *T, v T) T {
	*temporary = v
	return v
}

// Reset gives a package variable its zero value.
func Reset[T any](variable *T) {
	var zero T
	*variable = zero
	work[T](1)
	if t := stress.Current(); t.Trail() != nil {
		t.Shows(func(w *fingerprint.Walk) { fingerprint.Pointer(w, variable) })
	}
}

// Watch has traces show a package variable.
func Watch(name string, variable any) { stress.Current().WatchVariable(name, variable) }

// Try runs a hook whose operand may be a nil pointer or an index out of range. The
// code that the hook watches is about to panic by itself then, at the right moment.
func Try(hook func()) None {
	defer func() {
		v := recover()
		if _, expected := v.(runtime.Error); v != nil && !expected {
			panic(v)
		}
	}()
	hook()
	return None{}
}

// Recovery hides the scheduler's unwinding from a function that calls recover. As
// under runtime.Goexit, recover returns nil, the function runs to its end, and the
// goroutine goes on ending.
type Recovery struct{ unwinding any }

// Filter is given what recover returned, and returns what the function may see.
func (r *Recovery) Filter(recovered any) any {
	if !stress.Unwinding(recovered) {
		return recovered
	}
	r.unwinding = recovered
	return nil
}

// Resume is deferred by the function.
func (r *Recovery) Resume() {
	if r.unwinding != nil {
		panic(r.unwinding)
	}
}
