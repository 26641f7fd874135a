// Goker runs the GoKer blocking bugs, which Go's installation carries as test
// data, under the scheduler, and counts those that it finds. See docs/goker.md.
package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"

	"github.com/synclab-kit/synclab/internal/bench/goker/hunt"
)

type options struct {
	dir     string
	filter  *regexp.Regexp
	seed    int64
	least   int
	verbose bool
}

func main() {
	o := options{filter: regexp.MustCompile("")}
	flag.StringVar(&o.dir, "dir", "", "the `folder` of kernels (default: the one in Go's installation)")
	flag.TextVar(o.filter, "run", o.filter, "run only the kernels that match `regexp`")
	flag.Int64Var(&o.seed, "seed", 1, "seed of the search")
	flag.IntVar(&o.least, "min", 0, "fail if fewer bugs are found")
	flag.BoolVar(&o.verbose, "v", false, "show the trace of each bug")
	flag.Parse()
	if err := run(o, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "goker:", err)
		os.Exit(1)
	}
}

func run(o options, out io.Writer) error {
	paths, err := findKernels(o)
	if err != nil {
		return err
	}
	var kernels []kernel
	loader := newLoader()
	for _, path := range paths {
		if k, err := loader.load(path); err != nil {
			fmt.Fprintf(out, "%-16s missed  not run: %v\n", k.name, err)
		} else {
			kernels = append(kernels, k)
		}
	}
	dir, err := os.MkdirTemp("", "goker")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	binary, err := build(dir, kernels)
	if err != nil {
		return err
	}

	found := 0
	for _, k := range kernels {
		switch answer, err := search(binary, k.name, o.seed); {
		case err != nil:
			fmt.Fprintf(out, "%-16s missed  %v\n", k.name, err)
		case !answer.Found:
			fmt.Fprintf(out, "%-16s missed  in %d schedules\n", k.name, answer.Schedules)
		default:
			found++
			fmt.Fprintf(out, "%-16s found   at schedule %-5d %s\n", k.name, answer.Schedules, answer.Blocked)
			if o.verbose {
				fmt.Fprintf(out, "\n%s\n", answer.Trace)
			}
		}
	}
	fmt.Fprintf(out, "found %d of %d, each replayed in a fresh process\n", found, len(paths))
	if found < o.least {
		return fmt.Errorf("that is fewer than %d", o.least)
	}
	return nil
}

func findKernels(o options) ([]string, error) {
	if o.dir == "" {
		root, err := goCommand("env", "GOROOT")
		if err != nil {
			return nil, err
		}
		o.dir = filepath.Join(root, "src", "runtime", "testdata", "testgoroutineleakprofile", "goker")
	}
	entries, err := os.ReadDir(o.dir)
	if err != nil {
		return nil, fmt.Errorf("cannot read the kernels (some packagings of Go leave out its test data; -dir names another folder): %w", err)
	}
	var paths []string
	for _, e := range entries {
		if name := e.Name(); filepath.Ext(name) == ".go" && name != "main.go" && o.filter.MatchString(name[:len(name)-3]) {
			paths = append(paths, filepath.Join(o.dir, name))
		}
	}
	if len(paths) == 0 {
		return nil, fmt.Errorf("no kernel in %s matches %q", o.dir, o.filter)
	}
	return paths, nil
}

// search looks for a kernel's bug, and has a second process repeat what it finds.
func search(binary, name string, seed int64) (hunt.Answer, error) {
	first, err := ask(binary, hunt.Request{Kernel: name, Seed: seed})
	if err != nil || !first.Found {
		return first, err
	}
	again, err := ask(binary, hunt.Request{Kernel: name, Seed: seed, Replay: true, Schedule: first.Schedule})
	if err == nil && (!again.Found || again.Blocked != first.Blocked || again.Trace != first.Trace) {
		err = errors.New("the schedule did not repeat in a fresh process")
	}
	return first, err
}

func ask(binary string, request hunt.Request) (answer hunt.Answer, err error) {
	in, err := json.Marshal(request)
	if err != nil {
		return answer, err
	}
	cmd := exec.Command(binary)
	cmd.Stdin = bytes.NewReader(in)
	out, err := output(cmd)
	if err == nil {
		err = json.Unmarshal(out, &answer)
	}
	return answer, err
}
