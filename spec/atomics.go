package spec

import (
	"cmp"
	"math"

	"github.com/synclab-kit/synclab/spec/model"
	"github.com/synclab-kit/synclab/spec/suite"
)

// AtomicWord is a word of memory that starts at 0. Each method acts as one step.
type AtomicWord interface {
	// Load returns the value.
	Load() uint32
	// TestAndSet stores 1, and returns the old value.
	TestAndSet() uint32
	// Swap stores v, and returns the old value.
	Swap(v uint32) uint32
	// CompareAndSwap stores v if the word holds old, and reports whether it did.
	CompareAndSwap(old, v uint32) bool
	// Add adds delta, wrapping round, and returns the new value.
	Add(delta uint32) uint32
}

var (
	wordBasics   = suite.Promise{ID: suite.Basics, Name: "starts at 0, and loads what Swap stored"}
	wordSets     = suite.Promise{ID: "test-and-set", Name: "makes TestAndSet one step"}
	wordSwaps    = suite.Promise{ID: "swap", Name: "makes Swap one step"}
	wordCompares = suite.Promise{ID: "compare-and-swap", Name: "makes CompareAndSwap one step"}
	wordAdds     = suite.Promise{ID: "add", Name: "makes Add one step"}
	wordMixes    = suite.Promise{ID: "mixed", Name: "keeps each operation one step among the others"}
	wordRetries  = suite.Promise{ID: "spurious-failures", Name: "survives a store-conditional that fails for no reason"}
)

type word struct {
	value uint32
	// suspect is the promise of the only method that has written since a Load showed the
	// value, or wordMixes if several have. That keeps one mistake to one spec.
	suspect string
}

// inTurn is for calls of several methods that have not overlapped.
var inTurn = model.Either(wordMixes.ID, wordSets.ID, wordSwaps.ID, wordCompares.ID, wordAdds.ID)

func (s *word) blame(c *call) string {
	if promise := cmp.Or(s.suspect, wordMixes.ID); promise != wordMixes.ID || c.Contended {
		return promise
	}
	return inTurn
}

// wordOp is a method that gives the word a value, and returns a result.
func wordOp(name string, p suite.Promise, args int, invoke func(w AtomicWord, a, b uint32) model.Result,
	apply func(v, a, b uint32) (uint32, model.Result),
) model.Op[AtomicWord, word] {
	anyValue := model.Range(func(int) (int, int) { return 0, min(math.MaxUint32, math.MaxInt) })
	return model.Op[AtomicWord, word]{
		Name: name, Args: []model.Arg{anyValue, anyValue}[:args],
		Call: func(w AtomicWord, c *call) { c.Result = invoke(w, uint32(c.Arg), uint32(c.Arg2)) },
		Begin: func(s *word, _ *call) {
			if s.suspect != "" && s.suspect != p.ID {
				s.suspect = wordMixes.ID
			} else {
				s.suspect = p.ID
			}
		},
		Effect: func(s *word, c *call) {
			next, result := apply(s.value, uint32(c.Arg), uint32(c.Arg2))
			c.Returns(result, s.blame(c))
			s.value = next
		},
	}
}

func number(v uint32) model.Result { return model.Int(int(v)) }

// Atomics is the suite for atomic operations built from load-linked and store-conditional.
func Atomics(factory func() AtomicWord) {
	m := model.Model[AtomicWord, word]{
		New: factory, Panics: wordMixes.ID, Faults: wordRetries.ID, Basics: "A.Swap(7) A.Load B.Swap(3) B.Load",
		Ops: []model.Op[AtomicWord, word]{
			{
				Name: "Load", Audit: true,
				Call: func(w AtomicWord, c *call) { c.Result = number(w.Load()) },
				Effect: func(s *word, c *call) {
					c.Returns(number(s.value), s.blame(c))
				},
				End: func(s *word, c *call) {
					if !c.Contended {
						s.suspect = ""
					}
				},
			},
			wordOp("TestAndSet", wordSets, 0,
				func(w AtomicWord, _, _ uint32) model.Result { return number(w.TestAndSet()) },
				func(v, _, _ uint32) (uint32, model.Result) { return 1, number(v) }),
			wordOp("Swap", wordSwaps, 1,
				func(w AtomicWord, a, _ uint32) model.Result { return number(w.Swap(a)) },
				func(v, a, _ uint32) (uint32, model.Result) { return a, number(v) }),
			wordOp("CompareAndSwap", wordCompares, 2,
				func(w AtomicWord, old, next uint32) model.Result { return model.Bool(w.CompareAndSwap(old, next)) },
				func(v, old, next uint32) (uint32, model.Result) {
					if v != old {
						next = v
					}
					return next, model.Bool(v == old)
				}),
			wordOp("Add", wordAdds, 1,
				func(w AtomicWord, delta, _ uint32) model.Result { return number(w.Add(delta)) },
				func(v, delta, _ uint32) (uint32, model.Result) { return v + delta, number(v + delta) }),
		},
	}
	s := m.Suite("atomic operations", promises(wordBasics, wordSets, wordSwaps, wordCompares, wordAdds, wordMixes, wordRetries, suite.Progress)...)
	s.Spins = true
	suite.Declare(s)
}
