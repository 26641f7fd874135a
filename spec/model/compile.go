package model

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/spec/internal/client"
	"github.com/synclab-kit/synclab/spec/scene"
)

// table is a model without its types, which is all that playing a client needs.
type table struct {
	client.Language
	// chosen are the methods that a client may name, as in Ops. The others undo them.
	chosen []*method
	audit  *method
	// giver names the method that gives items, and stacked says that the newest is taken.
	giver   string
	stacked bool

	basics, panics, faults, lockFree, fair string
	// reports says that the model has Returned, which may charge any promise.
	reports bool

	open      func(t *scene.Thread, size int) subject
	newOracle func() oracle

	uses     *uses
	stores   stores
	coverage coverage
}

// method is an Op without its types.
type method struct {
	index        int // in Model.Ops
	name         string
	args         []Arg
	undo, within *method
	undoes, own  bool
	uses         *uses
	takes        Order
	gives        bool
	// mayWait says that a client can make the call wait.
	mayWait bool

	// plain says that every argument is a number, and rare is as in Op.
	plain, rare bool
	// expiry is set for a method that may give up, and runs for one that is passed a function.
	expiry, runs   string
	timed, lingers bool

	hasBegin, hasEffect, hasEnd bool
}

// subject is an instance of the code under test.
type subject interface {
	invoke(c *Call)
	returned(c *Call)
	show(w *fingerprint.Walk)
}

type typedSubject[I any, S comparable] struct {
	model *Model[I, S]
	impl  I
}

func (s *typedSubject[I, S]) invoke(c *Call) { s.model.Ops[c.method.index].Call(s.impl, c) }

func (s *typedSubject[I, S]) show(w *fingerprint.Walk) { fingerprint.Value(w, &s.impl) }

func (s *typedSubject[I, S]) returned(c *Call) {
	if s.model.Returned != nil {
		s.model.Returned(s.impl, c)
	}
}

func (m Model[I, S]) compile() *table {
	if err := m.check(); err != nil {
		panic("model: " + err.Error())
	}
	t := &table{basics: m.Basics, panics: m.Panics, faults: m.Faults, lockFree: m.LockFree, fair: m.Fair, open: m.open, uses: new(uses)}
	t.Sized, t.Least, t.Fair = m.NewSized != nil, m.Least, m.Fair != ""
	t.Most, t.Party, t.Seated = m.Most, m.Party, m.Party
	t.reports = m.Returned != nil
	methods, rules := make([]*method, len(m.Ops)), make([]rule[S], len(m.Ops))
	for i, op := range m.Ops {
		rules[i] = rule[S]{begin: op.Begin, effect: op.Effect, end: op.End, enter: op.Enter, exit: op.Exit, giveUp: op.GiveUp, allowed: op.Allowed}
		name, _, _ := strings.Cut(op.Name, "/")
		methods[i] = &method{
			index: i, name: name, args: op.Args, takes: op.Takes, gives: has(op.Args, itemArg), own: op.Own, uses: t.uses,
			plain: !slices.ContainsFunc(op.Args, func(a Arg) bool { return a.labels != nil }), rare: op.Rare,
			expiry: op.Expiry, runs: op.Runs, timed: has(op.Args, timeoutArg), lingers: has(op.Args, waitingFuncArg),
			hasBegin: op.Begin != nil, hasEffect: op.Effect != nil, hasEnd: op.End != nil,
		}
	}
	for i, op := range m.Ops {
		if op.Undo != "" {
			methods[i].undo = methods[m.find(op.Undo)]
			methods[i].undo.undoes, methods[i].undo.args, methods[i].undo.plain = true, op.Args, methods[i].plain
		}
		if op.Within != "" {
			methods[i].within = methods[m.find(op.Within)]
		}
	}
	for i, op := range m.Ops {
		if op.Audit {
			t.audit = methods[i]
		}
		if !methods[i].undoes {
			t.add(methods[i], op.Name, op.Many)
		}
	}
	searches := slices.ContainsFunc(methods, func(m *method) bool { return m.hasEffect })
	t.newOracle = func() oracle { return &history[S]{rules: rules, first: m.Start, searches: searches} }
	t.findWaits()
	return t
}

func has(args []Arg, kind argKind) bool {
	return slices.ContainsFunc(args, func(a Arg) bool { return a.kind == kind })
}

func (t *table) add(m *method, name string, many bool) {
	op := client.Op{Name: name, Holds: m.undo != nil || m.within != nil || m.lingers, Within: m.within != nil, Many: many, Rare: m.rare}
	if slices.ContainsFunc(m.args, func(a Arg) bool { return a.chosen() && a.kind != funcArg }) {
		op.Args = len(m.args)
	}
	t.Timed, t.Cancels = t.Timed || m.timed, t.Cancels || has(m.args, contextArg)
	t.chosen, t.Ops = append(t.chosen, m), append(t.Ops, op)
	if t.stacked = t.stacked || m.takes == NewestItem; m.gives {
		t.giver = m.name
	}
	t.Items, t.Seated = t.Items || m.gives, t.Seated || has(m.args, seatArg)
}

func (m *Model[I, S]) open(t *scene.Thread, size int) subject {
	s := &typedSubject[I, S]{model: m}
	if m.New != nil {
		s.impl = scene.New(t, m.New)
	} else {
		allow(t, min(size, client.Longest))
		s.impl = scene.New(t, func() I { return m.NewSized(size) }, size)
		allow(t, 0)
	}
	return s
}

func (m *Model[I, S]) find(name string) int {
	return slices.IndexFunc(m.Ops, func(op Op[I, S]) bool { return op.Name == name })
}

func (m *Model[I, S]) check() error {
	switch {
	case (m.New == nil) == (m.NewSized == nil):
		return errors.New("it needs one of New and NewSized")
	case m.NewSized == nil && (m.Party || m.Most != 0):
		return errors.New("it needs NewSized for Party or Most")
	case len(m.Ops) == 0:
		return errors.New("it has no Ops")
	case m.Basics == "":
		return errors.New(`it needs Basics, such as "A.` + m.Ops[0].Name + `"`)
	}
	for i, op := range m.Ops {
		var fault string
		switch {
		case op.Name == "" || m.find(op.Name) != i:
			fault = "needs a name of its own"
		case op.Call == nil:
			fault = "has no Call"
		case len(op.Args) > 2:
			fault = "has more than two Args"
		case slices.ContainsFunc(op.Args, func(a Arg) bool { return a.kind == rangeArg && !a.chosen() }):
			fault = "has an argument that is not Item, Seat or a Range, nor any other Arg of the package"
		case has(op.Args, timeoutArg) && has(op.Args, contextArg):
			fault = "has both a Timeout and a Context"
		case (op.Expiry != "") != (has(op.Args, timeoutArg) || has(op.Args, contextArg)):
			fault = "needs an Expiry if, and only if, it has a Timeout or a Context"
		case (op.Runs != "") != (has(op.Args, funcArg) || has(op.Args, waitingFuncArg)):
			fault = "needs Runs if, and only if, it has a Func"
		case op.Runs != "" && slices.ContainsFunc(m.Ops, func(op Op[I, S]) bool { return op.Effect != nil }):
			fault = "has a Func, so no method may have an Effect"
		case has(op.Args[min(1, len(op.Args)):], itemArg):
			fault = "must have its Item as its first argument"
		case has(op.Args, seatArg) && m.NewSized == nil:
			fault = "has a Seat, which needs NewSized"
		case op.Undo != "" && (m.find(op.Undo) < 0 || op.Undo == op.Name):
			fault = fmt.Sprintf("is undone by %q, which is not another of the Ops", op.Undo)
		case op.Within != "" && (m.find(op.Within) < 0 || m.Ops[m.find(op.Within)].Undo == ""):
			fault = fmt.Sprintf("is within %q, which is not an Op with an Undo", op.Within)
		default:
			continue
		}
		return fmt.Errorf("method %q %s", op.Name, fault)
	}
	return nil
}
