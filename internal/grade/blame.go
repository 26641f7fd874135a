package grade

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
)

var compilerError = regexp.MustCompile(`(?m)^(?:.*[/\\])?([^/\\\n]+):(\d+)(?::\d+)?: (.*)$`)

// blame decides whose fault a compile error is. The compiler knows a few errors
// that the type checker does not; if the code has none as the student wrote it,
// the rewriter broke it.
func (g *Grader) blame(ctx context.Context, u *unit, cause error) {
	_, u.err = g.tc.Compile(ctx, filepath.Join(u.dir, "plain"), u.path(), u.code.Plain)
	if u.err == nil {
		u.err = fmt.Errorf("the code did not compile after the grader had rewritten it: %w", cause)
		return
	}
	failed, ok := errors.AsType[*toolchain.ToolError](u.err)
	if !ok {
		return
	}
	m := compilerError.FindStringSubmatch(failed.Output)
	if m == nil || g.aboutTheHost(m[3]) {
		return
	}
	if u.err = g.compileImports(ctx, u); u.err == nil {
		line, _ := strconv.Atoi(m[2])
		u.outcome.Problems = []result.Problem{{Kind: result.Build, Message: m[3], File: m[1], Line: line}}
	}
}

// aboutTheHost knows the messages that are not the code's fault, whatever line they
// give. One that names a scratch file is about the disk, and the rules have seen to it
// that every import exists.
func (g *Grader) aboutTheHost(message string) bool {
	return strings.Contains(message, g.scratch) || strings.Contains(message, "internal compiler error") || strings.Contains(message, "could not import")
}

// compileImports compiles u's imports with none of its code. A compiler that fails
// at that says nothing about the code, however it words it.
func (g *Grader) compileImports(ctx context.Context, u *unit) error {
	text := "package control\n"
	for _, path := range u.imports() {
		text += fmt.Sprintf("import _ %q\n", path)
	}
	if _, err := g.tc.Compile(ctx, filepath.Join(u.dir, "control"), "control", []result.Source{{Name: "control.go", Text: text}}); err != nil {
		return fmt.Errorf("the installed Go cannot compile even an empty package: %w", err)
	}
	return nil
}
