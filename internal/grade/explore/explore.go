// Package explore runs a module's own tests under the scheduler. It rewrites and compiles each
// package apart, and keeps the result, so that only what has changed is built again. It
// writes nothing into the module.
package explore

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"runtime"
	"sync"

	"github.com/synclab-kit/synclab/internal/grade/toolchain"
)

// Roots are the parts of the kit that a program of tests is built from. They need no other module.
var Roots = []string{"runtime", "./internal/grade/harness/tests", "./fault/hook/...", "./fault/standin/..."}

// Explorer builds and runs tests. It is safe for concurrent use.
type Explorer struct {
	tc      *toolchain.Toolchain
	scratch string
	slots   chan struct{}
}

// New returns an Explorer that keeps up to jobs processors busy. tc must have the Roots.
func New(tc *toolchain.Toolchain, jobs int) (*Explorer, error) {
	scratch, err := toolchain.Scratch()
	return &Explorer{tc, scratch, make(chan struct{}, jobs)}, err
}

// Close removes the programs that e has built.
func (e *Explorer) Close() error { return os.RemoveAll(e.scratch) }

// work waits for a processor, and returns the function that frees it.
func (e *Explorer) work() (done func()) {
	e.slots <- struct{}{}
	return func() { <-e.slots }
}

// cached returns the file that holds one product of a package, which it makes if need be.
func (e *Explorer) cached(n *node, product string, produce func() ([]byte, error)) (string, error) {
	s, err := n.read()
	if err != nil {
		return "", err
	}
	key := sha256.Sum256(fmt.Appendln(nil, e.tc.ID(), runtime.Version(), s.digest))
	file, err := toolchain.Keep("packages", fmt.Sprintf("%x.%s", key[:16], product))
	if err != nil {
		return "", err
	}
	if _, err := os.Stat(file); err == nil {
		return file, nil
	}
	data, err := produce()
	if err != nil {
		return "", err
	}
	return file, toolchain.WriteFile(file, data)
}

// require has Go compile the packages of its library that roots use.
func (e *Explorer) require(ctx context.Context, roots ...*node) error {
	var paths []string
	for _, n := range closure(roots...) {
		if n.treatment() == kept {
			paths = append(paths, n.path)
		}
	}
	return e.tc.Require(ctx, paths)
}

// each calls f on all items at once. The error is that of the first item to have one.
func each[T, R any](items []T, f func(T) (R, error)) ([]R, error) {
	results, errs := make([]R, len(items)), make([]error, len(items))
	var wg sync.WaitGroup
	for i, item := range items {
		wg.Go(func() { results[i], errs[i] = f(item) })
	}
	wg.Wait()
	for _, err := range errs {
		if err != nil {
			return nil, err
		}
	}
	return results, nil
}
