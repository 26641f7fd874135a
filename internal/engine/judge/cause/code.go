package cause

import (
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/fault/outline"
	"github.com/synclab-kit/synclab/stress"
)

// The operations that end another thread's wait, and those that may begin one.
var (
	waking  = []string{"Signal", "Broadcast", "V", "Ready", "FutexWake", "send", "close"}
	waiting = []string{"Wait", "P", "Sleep", "SleepAndRelease", "FutexWait"}
)

// statement returns the statement of an event. Of several on its line it picks one of the right kind.
func (a *analysis) statement(event int) int {
	if event == none {
		return none
	}
	p := a.line(event)
	// An operand may be on a later line than its statement.
	for n := 0; n < 4 && len(a.starts[p]) == 0; n++ {
		p.Line--
	}
	for _, s := range a.starts[p] {
		if kind := a.code.Statements[s].Kind; a.Events[event].Action != stress.Tests || kind == outline.If || kind == outline.Loop {
			return s
		}
	}
	return none
}

func (a *analysis) at(statement int) outline.Place {
	if statement == none {
		return outline.Place{}
	}
	return a.code.Statements[statement].Place
}

// around returns the innermost statement of a kind that is s, or has s inside it.
func (a *analysis) around(s int, kind outline.Kind) int {
	for s != none && a.code.Statements[s].Kind != kind {
		s = a.code.Statements[s].Parent
	}
	return s
}

// guard returns the line of the condition under which an event's statement runs.
func (a *analysis) guard(event int) outline.Place {
	if s := a.statement(event); s != none {
		return a.at(a.code.Statements[s].Parent)
	}
	return outline.Place{}
}

// branch returns the statement directly under outer that s lies in, or none.
func (a *analysis) branch(s, outer int) int {
	for s != none && a.code.Statements[s].Parent != outer {
		s = a.code.Statements[s].Parent
	}
	return s
}

// skipped returns the statements that did not run because a test went as it did.
func (a *analysis) skipped(test int) (statements []int) {
	s, holds, leaves := a.statement(test), a.Events[test].Holds, false
	if s == none {
		return nil
	}
	all := a.code.Statements
	for i := s + 1; i < len(all) && all[i].Function == all[s].Function; i++ {
		switch b := a.branch(i, s); {
		case b == none && leaves, b != none && all[b].Else == holds:
			statements = append(statements, i)
		case b == i && all[i].Kind == outline.Return:
			leaves = true
		}
	}
	return statements
}

// performs reports whether some statements, or the functions that they call, have one of some
// operations. If on is not empty, it must be on that variable, or on one of the function's own.
func (a *analysis) performs(statements []int, operations []string, on outline.Name) bool {
	seen := map[string]bool{}
	for len(statements) > 0 {
		var callees []int
		for _, s := range statements {
			for _, c := range a.code.Statements[s].Calls {
				if !c.Own && slices.Contains(operations, c.Name) && (on == "" || c.On == on || !a.declared(on) || !a.declared(c.On)) {
					return true
				}
				if c.Own && !seen[c.Name] {
					seen[c.Name] = true
					callees = append(callees, a.statements(func(s *outline.Statement) bool { return a.code.Functions[s.Function].Name == c.Name })...)
				}
			}
		}
		statements = callees
	}
	return false
}

func (a *analysis) declared(name outline.Name) bool {
	_, ok := a.code.Variables[name]
	return ok
}

func (a *analysis) callsFunction(s, function int) bool {
	return slices.ContainsFunc(a.code.Statements[s].Calls, func(c outline.Call) bool { return c.Own && c.Name == a.code.Functions[function].Name })
}

func (a *analysis) statements(matches func(*outline.Statement) bool) (list []int) {
	for i := range a.code.Statements {
		if matches(&a.code.Statements[i]) {
			list = append(list, i)
		}
	}
	return list
}

// locals returns the variables of its function that a statement assigns to.
func (a *analysis) locals(s int) []outline.Name {
	return slices.DeleteFunc(slices.Clone(a.code.Statements[s].Sets), a.declared)
}

// variable names the field or variable that an event acts on, or on an element of.
func (a *analysis) variable(event int) outline.Name {
	var plain strings.Builder
	depth := 0
	for _, r := range a.site(event).Object {
		switch {
		case r == '[':
			depth++
		case r == ']':
			depth--
		case depth == 0 && r != '*':
			plain.WriteRune(r)
		}
	}
	return outline.Name(plain.String()[max(0, strings.LastIndex(plain.String(), ".")):])
}

// initializers returns the lines of New that give a field its first value.
func (a *analysis) initializers(field outline.Name) (lines []outline.Place) {
	for _, s := range a.code.Statements {
		stores := slices.ContainsFunc(s.Calls, func(c outline.Call) bool { return c.On == field && c.Name == "Store" })
		if a.code.Functions[s.Function].Name == "New" && (stores || slices.Contains(s.Sets, field)) {
			lines = append(lines, s.Place)
		}
	}
	return lines
}

// ran returns the statements that some steps came to, each once, in order.
func (a *analysis) ran(steps []int) (statements []int) {
	seen := map[int]bool{none: true}
	for _, i := range steps {
		var found []int
		if e := &a.Events[i]; e.Action == stress.Enters {
			found = a.blocks[int(e.Site)]
		} else if acts(e) || e.Action == stress.Tests {
			found = []int{a.statement(i)}
		}
		for _, s := range found {
			if !seen[s] {
				seen[s], statements = true, append(statements, s)
			}
		}
	}
	return statements
}

// exit returns the last statement that a call ran, in the method itself.
func (a *analysis) exit(c *call) int {
	first := a.nextIn(c, none, func(e *stress.Event) bool {
		return e.Action == stress.Enters && len(a.blocks[int(e.Site)]) > 0
	})
	if first == none {
		return none
	}
	function := a.code.Statements[a.blocks[int(a.Events[first].Site)][0]].Function
	for _, i := range slices.Backward(c.steps) {
		if e := &a.Events[i]; e.Action == stress.Enters {
			if block := a.blocks[int(e.Site)]; len(block) > 0 && a.code.Statements[block[0]].Function == function {
				return block[len(block)-1]
			}
		}
	}
	return none
}

// entered counts, for each block, the calls that came to it.
func (a *analysis) entered() map[int]int {
	counts, last := map[int]int{}, map[int]*call{}
	for _, c := range a.calls {
		for _, i := range c.steps {
			if e := &a.Events[i]; e.Action == stress.Enters && last[int(e.Site)] != c {
				last[int(e.Site)] = c
				counts[int(e.Site)]++
			}
		}
	}
	return counts
}
