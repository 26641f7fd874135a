// Package toolchain builds child processes with the installed Go. It asks the
// go command once for each Go and kit where the kit's compiled packages are, and
// from then on calls the compiler and the linker directly.
package toolchain

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"go/build"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/rogpeppe/go-internal/robustio"
)

// Config says what to build against.
type Config struct {
	Kit Kit
	// Roots, if set, are the packages to build at once, in place of those that grading needs.
	Roots []string
	// Race builds with the race detector. Open then may return ErrNoRace.
	Race bool
	// Ginkgo builds the kit as any other program gets it. Otherwise a child does not link Ginkgo.
	Ginkgo bool
	// Confine, if set, caps a compiler process before it starts.
	Confine func(*exec.Cmd)
	// Building, if set, is called before the kit is compiled, which takes half
	// a minute the first time.
	Building func()
}

// Toolchain compiles and links against one kit. It is safe for concurrent use.
type Toolchain struct {
	config    Config
	indexFile string
	goInfo    installation
	target    []string // the settings that the archives were built with

	mu       sync.Mutex
	archives map[string]string // by import path; replaced, never changed
}

// index is what is kept between runs.
type index struct {
	Target   []string
	Archives map[string]string
}

// roots are the packages that every child needs. Others are built on demand.
var roots = []string{"runtime", "./internal/grade/harness", "./internal/grade/sandbox/limits", "./spec/...", "./fault/hook/...", "./fault/standin/...", "./given/...", "./stress/..."}

// Open finds Go, and compiles the kit unless that has been done.
func Open(ctx context.Context, config Config) (*Toolchain, error) {
	// Asked every time: a version manager can put another Go behind the same path.
	goInfo, err := inspect(ctx, config.Race)
	if err != nil {
		return nil, err
	}
	t := &Toolchain{config: config, goInfo: goInfo}
	// Go would compile a kit again in each folder, but the archives of any copy serve.
	key := sha256.Sum256(fmt.Appendln(nil, config.Kit.Hash, config.Roots, config.Race, config.Ginkgo, goInfo.identity()))
	if t.indexFile, err = Keep("index", fmt.Sprintf("%x.json", key[:12])); err != nil {
		return nil, err
	}
	var kept index
	if data, err := robustio.ReadFile(t.indexFile); err == nil && json.Unmarshal(data, &kept) == nil && present(kept.Archives) {
		t.target, t.archives = kept.Target, kept.Archives
		return t, nil
	}
	if t.target, err = goInfo.target(ctx); err != nil {
		return nil, err
	}
	if config.Building != nil {
		config.Building()
	}
	if config.Roots == nil {
		config.Roots = roots
	}
	if err := t.list(ctx, config.Roots); err != nil {
		return nil, fmt.Errorf("cannot build the kit: %w", err)
	}
	return t, nil
}

// Version is the installed Go's, such as go1.26.8.
func (t *Toolchain) Version() string { return t.goInfo.version }

// Kit is the kit that t builds against.
func (t *Toolchain) Kit() Kit { return t.config.Kit }

// WithRace opens the same kit for the race detector.
func (t *Toolchain) WithRace(ctx context.Context) (*Toolchain, error) {
	config := t.config
	config.Race = true
	return Open(ctx, config)
}

// WithGinkgo opens the same kit for a suite that uses Ginkgo itself.
func (t *Toolchain) WithGinkgo(ctx context.Context) (*Toolchain, error) {
	config := t.config
	config.Ginkgo = true
	return Open(ctx, config)
}

func present(archives map[string]string) bool {
	for _, file := range archives {
		if _, err := os.Stat(file); err != nil {
			return false
		}
	}
	return len(archives) > 0
}

// list compiles packages and their dependencies, and records where they are.
// The caller holds t.mu.
func (t *Toolchain) list(ctx context.Context, patterns []string) error {
	args := []string{"list", "-export", "-deps", "-f", "{{if .Export}}{{.ImportPath}}={{.Export}}{{end}}"}
	if !t.config.Ginkgo {
		args = append(args, "-tags=synclab_lean")
	}
	if t.config.Race {
		args = append(args, "-race", "runtime/race")
	}
	out, err := t.goInfo.run(ctx, t.config.Kit.Dir, append(args, patterns...)...)
	if err != nil {
		return err
	}
	archives := map[string]string{}
	maps.Copy(archives, t.archives)
	for line := range bytes.Lines(out) {
		if path, file, ok := strings.Cut(strings.TrimSpace(string(line)), "="); ok {
			archives[path] = file
		}
	}
	if t.archives == nil && !isArchive(archives["runtime"]) {
		return fmt.Errorf("this grader cannot link what %s compiles. %s", t.goInfo.version, otherGo)
	}
	t.archives = archives
	data, err := json.Marshal(index{Target: t.target, Archives: archives})
	if err != nil {
		return err
	}
	_ = WriteFile(t.indexFile, data) // without it, the next run only asks Go again
	return nil
}

// resolve returns every known archive, having built those of paths that exist.
func (t *Toolchain) resolve(ctx context.Context, paths ...string) (map[string]string, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	var missing []string
	for _, path := range paths {
		if t.archives[path] == "" && t.buildable(path) {
			missing = append(missing, path)
		}
	}
	if len(missing) > 0 {
		if err := t.list(ctx, missing); err != nil {
			return nil, err
		}
	}
	return t.archives, nil
}

// Ginkgo is its import path.
const Ginkgo = "github.com/onsi/ginkgo/v2"

// libraries are the kit's dependencies that an instructor's suite may import.
var libraries = []string{
	Ginkgo, "github.com/anishathalye/porcupine", "go.uber.org/goleak",
	"github.com/stretchr/testify/assert", "github.com/stretchr/testify/require",
}

// buildable keeps a submission's import paths from reaching the go command as
// flags, patterns or modules to download.
func (t *Toolchain) buildable(path string) bool {
	if slices.Contains(libraries, path) {
		return true
	}
	if strings.Trim(path, "abcdefghijklmnopqrstuvwxyz0123456789/") != "" || path == "builtin" || path == "unsafe" {
		return false
	}
	for part := range strings.SplitSeq(path, "/") {
		if slices.Contains([]string{"", "cmd", "internal", "vendor", "testdata"}, part) {
			return false
		}
	}
	host := build.Default
	host.CgoEnabled = false
	pkg, err := host.ImportDir(filepath.Join(t.goInfo.root, "src", path), 0)
	return err == nil && len(pkg.GoFiles) > 0
}

// restore rebuilds archives that Go has trimmed from its cache during the run,
// and reports whether there were any.
func (t *Toolchain) restore(ctx context.Context, used map[string]string) (bool, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if present(t.archives) {
		return !present(used), nil
	}
	paths := slices.DeleteFunc(slices.Sorted(maps.Keys(t.archives)), func(path string) bool {
		return strings.HasPrefix(path, "vendor/") // these come with their importers
	})
	return true, t.list(ctx, paths)
}
