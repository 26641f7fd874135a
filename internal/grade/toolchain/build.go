package toolchain

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// Archive is a compiled package.
type Archive struct {
	Path string // import path
	File string
}

// ToolError is what the compiler or the linker said when it failed.
type ToolError struct {
	Tool, Output string
}

func (e *ToolError) Error() string { return e.Tool + ": " + strings.TrimPrefix(e.Output, e.Tool+": ") }

// Compile compiles one package in the folder dir, which it creates. Positions
// in errors and stack traces read path/name.go:line.
func (t *Toolchain) Compile(ctx context.Context, dir, path string, files []result.Source, deps ...Archive) (Archive, error) {
	return t.compile(ctx, dir, path, files, nil, deps)
}

func (t *Toolchain) compile(ctx context.Context, dir, path string, files []result.Source, flags []string, deps []Archive) (Archive, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return Archive{}, err
	}
	archive := Archive{Path: path, File: filepath.Join(dir, "package.a")}
	var names, imports, renames []string
	for i, f := range files {
		// Numbered, since a student's file name may be anything.
		name := filepath.Join(dir, strconv.Itoa(i)+".go")
		if err := os.WriteFile(name, []byte(f.Text), 0o600); err != nil {
			return Archive{}, err
		}
		names = append(names, name)
		renames = append(renames, name+"=>"+path+"/"+strings.NewReplacer(";", "_", "=>", "_").Replace(f.Name))
		imports = append(imports, Imports(f)...)
	}
	if _, err := t.resolve(ctx, imports...); err != nil {
		return Archive{}, err
	}
	args := []string{
		"-o", archive.File, "-p", path, "-lang=" + Language, "-complete", "-pack", "-nolocalimports",
		"-dwarf=false", "-trimpath", strings.Join(append(renames, dir+"=>"+path), ";"),
	}
	err := t.tool(ctx, dir, "compile", deps, append(args, flags...), names...)
	var failed *ToolError
	if errors.As(err, &failed) {
		for i, f := range files {
			failed.Output = strings.ReplaceAll(failed.Output, names[i], path+"/"+f.Name)
		}
	}
	return archive, err
}

// Link makes an executable of a main package, beside it.
func (t *Toolchain) Link(ctx context.Context, main Archive, deps ...Archive) (string, error) {
	dir := filepath.Dir(main.File)
	exe := filepath.Join(dir, "child.exe") // Windows needs the suffix, and nobody else minds
	// Without a build ID the linker writes no LC_UUID, and macOS refuses to start the program.
	flags := []string{"-o", exe, "-s", "-w", "-buildmode=exe", "-buildid=" + rand.Text()}
	return exe, t.tool(ctx, dir, "link", deps, flags, main.File)
}

// Imports lists the paths that a file imports.
func Imports(f result.Source) []string {
	file, err := parser.ParseFile(token.NewFileSet(), f.Name, f.Text, parser.ImportsOnly)
	if err != nil {
		return nil // the compiler will say what is wrong
	}
	var paths []string
	for _, spec := range file.Imports {
		if path, err := strconv.Unquote(spec.Path.Value); err == nil {
			paths = append(paths, path)
		}
	}
	return paths
}

func (t *Toolchain) tool(ctx context.Context, dir, name string, deps []Archive, flags []string, inputs ...string) error {
	configFile := filepath.Join(dir, "importcfg")
	flags = append(flags, "-importcfg", configFile)
	if t.config.Race {
		flags = append(flags, "-race")
	}
	for retried := false; ; retried = true {
		archives, err := t.resolve(ctx)
		if err != nil {
			return err
		}
		var config bytes.Buffer
		for path, file := range archives {
			fmt.Fprintf(&config, "packagefile %s=%s\n", path, file)
		}
		for _, a := range deps {
			fmt.Fprintf(&config, "packagefile %s=%s\n", a.Path, a.File)
		}
		if err := os.WriteFile(configFile, config.Bytes(), 0o600); err != nil {
			return err
		}
		failure := t.run(ctx, name, append(flags, inputs...))
		if failure == nil || retried || ctx.Err() != nil {
			return failure
		}
		if trimmed, err := t.restore(ctx, archives); err != nil || !trimmed {
			return errors.Join(failure, err)
		}
	}
}

func (t *Toolchain) run(ctx context.Context, name string, args []string) error {
	var out head
	stderr, err := RunTool(ctx, name, func(ctx context.Context) *exec.Cmd {
		cmd := exec.CommandContext(ctx, filepath.Join(t.goInfo.toolDir, name), args...)
		out = nil
		cmd.Stdout, cmd.Env = &out, append(withoutGoSettings(os.Environ()), t.target...)
		if name == "link" {
			// The linker's heap is dropped a moment later, so collecting it is wasted time.
			cmd.Env = append(cmd.Env, "GOGC=off", "GOMEMLIMIT=300MiB")
		}
		if name == "compile" && t.config.Confine != nil {
			t.config.Confine(cmd)
		}
		return cmd
	})
	if exit, failed := errors.AsType[*exec.ExitError](err); failed {
		return &ToolError{Tool: name, Output: cmp.Or(strings.TrimSpace(string(out)+stderr), exit.Error())}
	}
	return err
}
