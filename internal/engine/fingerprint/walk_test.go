package fingerprint

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

type node struct {
	flag  bool // followed by padding
	value int
	next  *node
	items []int
	table map[string]*node
	boxed interface{ Error() string }
	call  func()
}

type message string

func (m message) Error() string { return string(m) }

func of(n *node) (sum Sum, opaque bool) {
	var w Walk
	Pointer(&w, n)
	w.Finish()
	return w.Sum, w.Opaque
}

func TestStatesAreTheSameIfOnlyTheirAddressesDiffer(t *testing.T) {
	states := map[string]func() *node{
		"empty":         func() *node { return &node{} },
		"flag":          func() *node { return &node{flag: true} },
		"value":         func() *node { return &node{value: 1} },
		"two":           func() *node { return &node{next: &node{}} },
		"ring":          func() *node { n := &node{}; n.next = n; return n },
		"no items":      func() *node { return &node{items: []int{}} },
		"spare room":    func() *node { return &node{items: []int{1, 0}[:1]} },
		"past the end":  func() *node { return &node{items: []int{1, 2}[:1]} },
		"arrays apart":  func() *node { return &node{items: []int{1}, next: &node{items: []int{1}}} },
		"arrays shared": func() *node { s := []int{1}; return &node{items: s, next: &node{items: s}} },
		"entries":       func() *node { return &node{table: map[string]*node{"a": {}, "b": nil, "c": {value: 1}}} },
		"other entries": func() *node { return &node{table: map[string]*node{"a": nil, "b": {}, "c": {value: 1}}} },
		"boxed":         func() *node { return &node{boxed: message("a")} },
		"other box":     func() *node { return &node{boxed: message("b")} },
	}
	seen := map[Sum]string{}
	for name, state := range states {
		sum, opaque := of(state())
		again, _ := of(state())
		assert.False(t, opaque, name)
		assert.Equal(t, sum, again, name)
		assert.NotContains(t, seen, sum, name)
		seen[sum] = name
	}
}

func TestWhatCannotBeSeenIntoIsOpaque(t *testing.T) {
	long := &node{}
	for range mostObjects {
		long = &node{next: long}
	}
	for _, n := range []*node{{call: func() {}}, long} {
		_, opaque := of(n)
		assert.True(t, opaque)
	}
}

func TestATrailFollowsWhatItsReferencesLeadTo(t *testing.T) {
	var trail Trail
	sum := func() Sum {
		var w Walk
		w.Trail(&trail)
		return w.Sum
	}
	n, start, empty := &node{}, trail.Mark(), sum()
	Record(&trail, n)
	before := sum()
	n.value++
	assert.NotEqual(t, before, sum())
	trail.Cut(start)
	assert.Equal(t, empty, sum())
}
