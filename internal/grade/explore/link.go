package explore

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
)

// link builds a program whose subjects are the tests, in order. main may be nil.
func (e *Explorer) link(ctx context.Context, t *Target, tests []Test, main *Test) (exe string, err error) {
	if err := e.require(ctx, t.roots...); err != nil {
		return "", err
	}
	deps, err := e.archives(ctx, t.roots...)
	if err != nil {
		return "", err
	}
	defer e.work()()
	dir, err := os.MkdirTemp(e.scratch, "")
	if err != nil {
		return "", err
	}
	archive, err := e.tc.Compile(ctx, dir, "main", []result.Source{{Name: "main.go", Text: t.mainSource(tests, main)}}, deps...)
	if err != nil {
		return "", err
	}
	return e.tc.Link(ctx, archive, deps...)
}

func (t *Target) mainSource(tests []Test, main *Test) string {
	imports := fmt.Sprintf("import (%q; %q)\n", toolchain.Module+"/internal/grade/harness/tests", toolchain.Module+"/fault/standin/testing")
	for _, n := range t.roots {
		imports += fmt.Sprintf("import _ %q\n", n.linkedAs())
	}
	aliases := map[string]string{}
	alias := func(path string) string {
		if aliases[path] == "" {
			aliases[path] = fmt.Sprint("p", len(aliases))
			imports += fmt.Sprintf("import %s %q\n", aliases[path], path)
		}
		return aliases[path]
	}
	name := func(test Test) string { return alias((&node{path: test.Package}).linkedAs()) + "." + test.Name }

	args := []string{fmt.Sprintf("%q", t.Path), "nil"}
	if main != nil {
		args[1] = name(*main)
	}
	for _, test := range tests {
		var fields string
		switch {
		case test.Scenario: // the variable is set anew in each schedule
			fields = "Func: func(t *testing.T) { " + alias(toolchain.Module+"/fault/standin/control") + ".Run(t, " + name(test) + ") }"
		case test.Name != initName:
			fields = "InitApart: true, Func: " + name(test)
		}
		args = append(args, fmt.Sprintf("testing.Test{Name: %q, %s}", test.Name, fields))
	}
	return "package main\n\n" + imports + "\nfunc main() {\n\ttests.Main(" + strings.Join(args, ",\n\t\t") + ")\n}\n"
}
