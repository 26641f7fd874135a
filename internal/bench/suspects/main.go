// Suspects measures how well failures are explained. It grades the wrong examples, and counts how
// often the suspects of the first failure include a line that labels.txt calls faulty.
//
//	go run ./internal/bench/suspects [-v] [ID...]
package main

import (
	"context"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/bench/internal/figure"
	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
	"github.com/synclab-kit/synclab/internal/result"
)

// screen is the most rows that a trace should have, with its heading.
const screen = 40

// tally counts the answers of one part.
type tally struct{ answers, among, first int }

type measurement struct {
	labels  map[string]label
	verbose bool
	parts   map[string]*tally
	rows    []int
}

func main() {
	verbose := flag.Bool("v", false, "list the answers whose suspects miss")
	flag.Parse()
	if err := run(context.Background(), flag.Args(), *verbose); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(ctx context.Context, ids []string, verbose bool) error {
	labels, err := parseLabels(labelText)
	if err != nil {
		return err
	}
	assignments, err := assignment.List(synclab.Assignments())
	if err != nil {
		return err
	}
	kit, err := toolchain.Extract(synclab.Files())
	if err != nil {
		return err
	}
	tc, err := toolchain.Open(ctx, toolchain.Config{Kit: kit})
	if err != nil {
		return err
	}
	m := &measurement{labels: labels, verbose: verbose, parts: map[string]*tally{tuned: {}, heldOut: {}}}
	for _, a := range assignments {
		if len(ids) == 0 || slices.Contains(ids, a.ID) {
			fmt.Fprintln(os.Stderr, a.ID)
			if err := m.grade(ctx, grade.Config{Toolchain: tc, Assignment: a, Seed: grade.DefaultSeed}); err != nil {
				return fmt.Errorf("%s: %w", a.ID, err)
			}
		}
	}
	m.print()
	return nil
}

func (m *measurement) grade(ctx context.Context, config grade.Config) error {
	a := config.Assignment
	paths, err := fs.Glob(a.FS, "examples/bad-*.go")
	if err != nil {
		return err
	}
	inputs, texts := make([]grade.Input, len(paths)), make([]string, len(paths))
	for i, path := range paths {
		text, err := fs.ReadFile(a.FS, path)
		if err != nil {
			return err
		}
		name := strings.TrimPrefix(path, "examples/")
		texts[i] = string(text)
		inputs[i] = grade.Code(a.ID+"/"+strings.TrimSuffix(name, ".go"), result.Source{Name: name, Text: texts[i]})
	}
	g, err := grade.New(ctx, config)
	if err != nil {
		return err
	}
	defer g.Close()
	results := make([]result.Submission, len(inputs))
	if err := g.All(ctx, inputs, func(i int, sub result.Submission, _ bool) { results[i] = sub }); err != nil {
		return err
	}
	for i, sub := range results {
		m.count(sub, texts[i])
	}
	return nil
}

func (m *measurement) count(sub result.Submission, text string) {
	var first *result.Failure
	for _, spec := range sub.Specs {
		if f := spec.Failure; f != nil {
			if m.rows = append(m.rows, strings.Count(f.Trace, "\n")); first == nil {
				first = f
			}
		}
	}
	l, labelled := m.labels[sub.ID]
	if !labelled {
		return
	}
	if first == nil {
		first = new(result.Failure)
	}
	faulty, t := l.in(text), m.parts[l.part]
	rank := slices.IndexFunc(first.Suspects, func(p result.Place) bool { return slices.Contains(faulty, p.Line) })
	if t.answers++; rank >= 0 {
		t.among++
	} else if m.verbose {
		fmt.Printf("%s (%s) is faulty at %v. %s\n", sub.ID, l.part, faulty, first.Look)
	}
	if rank == 0 {
		t.first++
	}
}

func (m *measurement) print() {
	share := func(n, of int) string { return fmt.Sprintf("%d (%d%%)", n, 100*n/max(of, 1)) }
	figure.Header(os.Stdout, "Examples", "Answers", "A faulty line is among the suspects", "It is the first")
	for _, part := range []string{tuned, heldOut} {
		t := m.parts[part]
		figure.Row(os.Stdout, part, fmt.Sprint(t.answers), share(t.among, t.answers), share(t.first, t.answers))
	}
	fitting := len(slices.DeleteFunc(slices.Clone(m.rows), func(n int) bool { return n > screen }))
	fmt.Printf("\nOf %d traces, %s have at most %d rows. The median has %d, and the longest %d.\n",
		len(m.rows), share(fitting, len(m.rows)), screen, figure.Median(m.rows), figure.Percentile(m.rows, 100))
}
