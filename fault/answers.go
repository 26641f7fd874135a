package fault

import (
	"go/ast"
	"strings"
)

// Many libraries ask the machine or the runtime a small question behind Go's back, often as they
// are initialised. The usual ones get the simulated machine's answer, and so stop no test.

// machineAnswers has a body for functions that lead to assembly: no file is a terminal, and the
// processor has no special features.
var machineAnswers = map[string]string{
	"golang.org/x/sys/unix.IoctlGetTermios": "return nil, ENOTTY",
	"golang.org/x/sys/unix.IoctlGetWinsize": "return nil, ENOTTY",
	"golang.org/x/sys/cpu.archInit":         "",
}

// runtimeAnswers has, for functions that go:linkname borrows, a stand-in and a call of it.
var runtimeAnswers = map[string][2]string{
	"runtime.cheaprand":  {"randv2", "Uint32()"},
	"runtime.fastrand":   {"randv2", "Uint32()"},
	"runtime.fastrand64": {"randv2", "Uint64()"},
	"runtime.rand":       {"randv2", "Uint64()"},
	"runtime.nanotime":   {"time", "Now().UnixNano()"},
}

// answer returns such a body for d, or "".
func (w *rewriter) answer(d *ast.FuncDecl) string {
	if w.open == nil || d.Recv != nil {
		return ""
	}
	if body, ok := machineAnswers[w.Types.Path()+"."+d.Name.Name]; ok {
		return "{ " + body + " }"
	}
	if d.Body != nil || d.Type.Results.NumFields() != 1 {
		return ""
	}
	if call, ok := runtimeAnswers[w.borrowed(d.Name.Name)]; ok {
		return "{ return " + w.quiet(d.Type.Results.List[0].Type) + "(" + w.importName(module+"fault/standin/"+call[0]) + "." + call[1] + ") }"
	}
	return ""
}

// borrowed returns what a go:linkname line makes name stand for, or "".
func (w *rewriter) borrowed(name string) string {
	for _, f := range w.Files {
		for _, group := range f.Comments {
			for _, c := range group.List {
				if target, ok := strings.CutPrefix(c.Text, "//go:linkname "+name+" "); ok {
					return strings.TrimSpace(target)
				}
			}
		}
	}
	return ""
}
