package judge

import (
	"iter"

	"github.com/synclab-kit/synclab/spec/scene"
	"github.com/synclab-kit/synclab/stress"
)

// Client is one use of the code under test, which a scene has drawn.
type Client interface {
	Play(t *scene.Thread)
	// Simpler yields clients that are one change simpler.
	Simpler() iter.Seq[Client]
	// Needs returns the promises about the harder conditions that the client has, such as many
	// threads. Of two, the one that its scene is for comes first.
	Needs(sc Scene) []string
	Bytes() []byte
}

// Generator draws the clients of a scene.
type Generator interface {
	Plan(seed int64, constants []int64) Plan
	// Parse reverses Client.Bytes.
	Parse(b []byte) (Client, error)
	// Unchecked reports whether the model states a promise that no whole run has tested.
	Unchecked(promise string) bool
}

// Plan is the clients of a scene, with the budgets of [stress.Scenario].
type Plan struct {
	// Draw returns the client of a sample, or nil if there are no more. With Exhaustive it always returns the same.
	Draw                func(sample int) Client
	Exhaustive, Samples int
	Steps, Longest      int
	Samplers            []stress.Strategy
	// Within, if set, says that a proof for these bounds covers the clients.
	Within Bounds
	// ForFaults says that other scenes have the same clients without injected faults.
	ForFaults bool
}

// Clients holds a Generator, or none, where the public API must not show one.
type Clients struct{ generator Generator }

// ClientsOf wraps a Generator.
func ClientsOf(g Generator) Clients { return Clients{g} }
