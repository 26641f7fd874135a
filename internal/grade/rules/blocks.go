package rules

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// Block is a family of synchronizing operations that an assignment may allow.
type Block string

// The building blocks.
const (
	Atomics    Block = "atomics"
	Futex      Block = "futex"
	Monitor    Block = "monitor"
	Semaphores Block = "semaphores"
	Hoare      Block = "hoare"
	LLSC       Block = "llsc"
	Interrupts Block = "interrupts"
	Sleep      Block = "sleep"
	Priorities Block = "priorities"
	Channels   Block = "channels"
	Sync       Block = "sync"
)

var blockContents = map[Block]string{
	Atomics:    "sync/atomic, machine.TestAndSet",
	Futex:      "machine.FutexWait, machine.FutexWake",
	Monitor:    "sync.Mutex, sync.Cond, threads.Cond",
	Semaphores: "threads.Semaphore",
	Hoare:      "threads.Monitor",
	LLSC:       "machine.Word",
	Interrupts: "machine.DisableInterrupts, EnableInterrupts, RestoreInterrupts",
	Sleep:      "machine.Current, Sleep, SleepAndRelease, Ready",
	Priorities: "Thread.Priority, Thread.SetPriority",
	Channels:   "channels, select, context",
	Sync:       "sync.RWMutex, WaitGroup, Once, Map, Pool",
}

// Blocks lists every building block, sorted.
func Blocks() []Block { return slices.Sorted(maps.Keys(blockContents)) }

// Contents names what the block allows, as a student would write it.
func (b Block) Contents() string { return blockContents[b] }

// membership maps a package, and in it a name or a Type.Method, to the blocks of
// which one must be allowed. The empty name stands for the rest of the package.
var membership = map[string]map[string][]Block{
	"sync/atomic": {"": {Atomics}},
	"sync":        {"": {Sync}, "Locker": nil, "Mutex": {Monitor}, "Cond": {Monitor}, "NewCond": {Monitor}},
	"io":          {"Pipe": {Channels}, "PipeReader": {Channels}, "PipeWriter": {Channels}},
	"context":     {"": {Channels}, "Context": nil, "Background": nil, "TODO": nil, "WithValue": nil},
	"log/slog":    {"LevelVar": {Atomics}},
	threadsPath: {
		"Semaphore": {Semaphores}, "NewSemaphore": {Semaphores},
		"Cond": {Monitor}, "NewCond": {Monitor},
		"Monitor": {Hoare}, "NewMonitor": {Hoare},
	},
	machinePath: {
		"TestAndSet": {Atomics}, "FutexWait": {Futex}, "FutexWake": {Futex},
		"Word": {LLSC}, "LoadLinked": {LLSC}, "StoreConditional": {LLSC},
		"DisableInterrupts": {Interrupts}, "EnableInterrupts": {Interrupts}, "RestoreInterrupts": {Interrupts},
		"Thread": {Sleep, Priorities}, "Current": {Sleep, Priorities},
		"Sleep": {Sleep}, "SleepAndRelease": {Sleep}, "Ready": {Sleep},
		"Thread.Priority": {Priorities}, "Thread.SetPriority": {Priorities},
	},
}

// safeRuntime is the part of package runtime that shows nothing of the process.
var safeRuntime = []string{
	"Gosched", "Goexit", "KeepAlive", "NumCPU", "NumGoroutine", "GOMAXPROCS", "GOOS", "GOARCH", "Error",
}

// checkUses holds every name and type that the code uses to the rules. Each
// offence is reported once, where it first appears.
func (p *Package) checkUses(cfg Config) []result.Problem {
	first := map[string]token.Pos{}
	refuse := func(pos token.Pos, message string) {
		if seen, ok := first[message]; !ok || pos < seen {
			first[message] = pos
		}
	}
	need := func(pos token.Pos, what string, blocks ...Block) {
		allowed := func(b Block) bool { return slices.Contains(cfg.Blocks, b) }
		if !cfg.IgnoreRules && len(blocks) > 0 && !slices.ContainsFunc(blocks, allowed) {
			refuse(pos, what+" is not a building block of this assignment, which "+cfg.offer())
		}
	}
	for id, obj := range p.Info.Uses {
		owner, member, ok := p.foreign(obj)
		if !ok {
			continue
		}
		path, name := obj.Pkg().Path(), obj.Pkg().Name()+"."+owner
		if path == "runtime" && !slices.Contains(safeRuntime, owner) && !slices.Contains(cfg.ExtraImports, path) {
			refuse(id.Pos(), name+" is not allowed: to give way to another thread, use runtime.Gosched")
		}
		if blocks, ok := membership[path][owner+"."+member]; ok {
			need(id.Pos(), name+"."+member, blocks...)
		} else if blocks, ok := membership[path][owner]; ok {
			need(id.Pos(), name, blocks...)
		} else {
			need(id.Pos(), name, membership[path][""]...)
		}
	}
	for _, f := range p.Files {
		for n := range ast.Preorder(f) {
			if p.usesChannel(n) {
				need(n.Pos(), "a channel or select", Channels)
			}
		}
	}
	var problems []result.Problem
	for message, pos := range first {
		problems = append(problems, p.problem(result.Rule, pos, "%s", message))
	}
	return problems
}

// foreign names an imported object: a package-level name, or a type and its method.
func (p *Package) foreign(obj types.Object) (owner, member string, ok bool) {
	if obj.Pkg() == nil || obj.Pkg() == p.Types {
		return "", "", false
	}
	if fn, ok := obj.(*types.Func); ok && fn.Signature().Recv() != nil {
		named, ok := deref(fn.Signature().Recv().Type()).(*types.Named)
		if !ok {
			return "", "", false
		}
		return named.Obj().Name(), fn.Name(), true
	}
	return obj.Name(), "", obj.Pkg().Scope().Lookup(obj.Name()) == obj
}

// usesChannel goes by type, so it also sees the channel that time.After returns.
func (p *Package) usesChannel(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.SelectStmt:
		return true
	case ast.Expr:
		if t := p.Info.TypeOf(n); t != nil {
			_, ok := t.Underlying().(*types.Chan)
			return ok
		}
	}
	return false
}

func (cfg Config) offer() string {
	var parts []string
	for _, b := range cfg.Blocks {
		parts = append(parts, string(b)+" ("+b.Contents()+")")
	}
	return "is built from " + cmp.Or(strings.Join(parts, ", "), "plain Go alone")
}

func deref(t types.Type) types.Type {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	return types.Unalias(t)
}
