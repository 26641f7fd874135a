package hook

import (
	"reflect"

	"github.com/synclab-kit/synclab/fault/standin/refuse"
	"github.com/synclab-kit/synclab/stress"
)

// These serve the packages of fault.RewriteOpen.

var (
	linked = stress.Program{Open: true, Sites: []stress.Site{{}}}
	// Go initialises each package after its imports, and so they register in that order.
	restores, inits []func()
)

// Register adds a package to the program, and returns what to add to the numbers of its sites.
func Register(p stress.Program) (offset int) {
	offset = len(linked.Sites) - 1
	linked.Sites = append(linked.Sites, p.Sites[1:]...)
	for i := offset + 1; i < len(linked.Sites); i++ {
		linked.Sites[i].Library = p.Outline == ""
	}
	linked.Digest += p.Digest
	if p.Outline != "" {
		linked.Outline += p.Outline + "\n"
	}
	inits = append(inits, p.Init)
	return offset
}

// Preserve has every schedule start with *p as it is now.
func Preserve[T any](p *T) None {
	saved := *p
	restores = append(restores, func() { *p = saved })
	return None{}
}

// Linked returns all registered packages as one program. Its Outline has a line for each that has one.
func Linked() stress.Program {
	whole := linked
	whole.Files = 2 // or more: a test has a file of its own
	whole.Init = func() {
		for _, restore := range restores {
			restore()
		}
		for _, initialise := range inits {
			initialise()
		}
	}
	return whole
}

// Refuse ends the schedule, which has reached something that the scheduler cannot control.
func Refuse[T any](v T, why string, site int) T {
	stress.Current().SetSite(site)
	refuse.Now(why)
	return v
}

// Refusing returns a function of f's type that calls Refuse.
func Refusing[F any](f F, why string, site int) F {
	refusing, _ := reflect.TypeAssert[F](reflect.MakeFunc(reflect.TypeOf(f), func([]reflect.Value) []reflect.Value {
		return Refuse[[]reflect.Value](nil, why, site)
	}))
	return refusing
}

// Count starts every pass of a loop that has a visible end.
func Count() { stress.Current().CountTurn() }
