package stress

import "slices"

// graph is the states that a search for a proof has met, and the steps between them that need
// no new call and no fault. It finds the loops that no schedule can leave.
type graph struct {
	states []vertex
	edges  []edge
	// judged is how many states traps has looked at.
	judged int
}

type vertex struct {
	node  int32 // a schedule that comes to it
	first int32 // of the edges that lead to it, plus 1
	// calls has, for each number of faults, the fewest calls with which it has been reached, plus 1.
	calls [maxFaults + 1]uint8
	// safe says that some schedule goes on from it to where the scenario judges who is left.
	safe, visited bool
}

type edge struct{ from, next int32 }

func (g *graph) add(node int32) int32 {
	g.states = append(g.states, vertex{node: node})
	return int32(len(g.states) - 1)
}

// reach notes a visit, and reports whether it has more calls or faults left than each before it.
func (g *graph) reach(state int32, calls, faults int) bool {
	v := &g.states[state]
	for _, least := range v.calls[:faults+1] {
		if least > 0 && int(least) <= calls+1 {
			return false
		}
	}
	v.calls[faults] = uint8(calls + 1)
	return true
}

func (g *graph) link(from, to int32) {
	switch v := &g.states[to]; {
	case from < 0 || g.states[from].safe:
	case v.safe:
		g.rests(from)
	default:
		g.edges = append(g.edges, edge{from, v.first})
		v.first = int32(len(g.edges))
	}
}

// rests marks a state as safe, and all that lead to it.
func (g *graph) rests(state int32) {
	for stack := []int32{state}; len(stack) > 0; {
		state, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if state < 0 || g.states[state].safe {
			continue
		}
		g.states[state].safe = true
		for e := g.states[state].first; e > 0; e = g.edges[e-1].next {
			stack = append(stack, g.edges[e-1].from)
		}
	}
}

// traps returns a schedule into each set of new states that lead only to each other. Going
// against the edges, depth first, the last state to be finished is in such a set.
func (g *graph) traps() (nodes []int32) {
	var finished []int32
	var visit func(state int32)
	visit = func(state int32) {
		if v := &g.states[state]; !v.safe && !v.visited {
			v.visited = true
			for e := v.first; e > 0; e = g.edges[e-1].next {
				visit(g.edges[e-1].from)
			}
			finished = append(finished, state)
		}
	}
	for ; g.judged < len(g.states); g.judged++ {
		visit(int32(g.judged))
	}
	for _, state := range slices.Backward(finished) {
		if v := g.states[state]; !v.safe {
			nodes = append(nodes, v.node)
			g.rests(state)
		}
	}
	return nodes
}
