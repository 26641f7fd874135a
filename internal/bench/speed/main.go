// Speed measures the grader against its targets, and prints a Markdown table. Times
// are compared with the floor: rebuilding an empty Ginkgo suite after an edit.
// Caches are warm, but every submission is new code. Run it from the checkout.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/synclab-kit/synclab/internal/bench/internal/figure"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
)

var rowNames = []string{"grade", "slowest", "test", "class", "large", "regrade", "lab", "gradescope", "explore", "step"}

type options struct {
	rows, assignments             []string
	runs, classRuns, class, large int
	lab, labAnswers               int
}

// bench is one run of the benchmark.
type bench struct {
	options
	dir, grader string
	edits       int64
	floor       time.Duration
	table       bytes.Buffer
}

func main() {
	var o options
	rows := flag.String("rows", strings.Join(rowNames, ","), "the `names` of the rows to measure")
	assignments := flag.String("assignments", "", "the `IDs` among which to find the slowest (default: all)")
	flag.IntVar(&o.runs, "runs", 5, "take the median of `N` runs")
	flag.IntVar(&o.classRuns, "class-runs", 1, "the same for the two classes")
	flag.IntVar(&o.class, "class", 100, "`N` submissions in the class")
	flag.IntVar(&o.large, "large", 1000, "`N` submissions in the large class")
	flag.IntVar(&o.lab, "lab", 300, "`N` students in the lab")
	flag.IntVar(&o.labAnswers, "lab-answers", 300, "`N` different answers to each of its problems")
	flag.Parse()
	comma := func(r rune) bool { return r == ',' }
	o.rows, o.assignments = strings.FieldsFunc(*rows, comma), strings.FieldsFunc(*assignments, comma)
	if err := run(o, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "speed:", err)
		os.Exit(1)
	}
}

func (o options) check() error {
	for _, name := range o.rows {
		if !slices.Contains(rowNames, name) {
			return fmt.Errorf("there is no row %q; there are: %s", name, strings.Join(rowNames, ", "))
		}
	}
	if min(o.runs, o.classRuns, o.class, o.large, o.lab, o.labAnswers) < 1 {
		return errors.New("-runs, -class-runs, -class, -large, -lab and -lab-answers must be at least 1")
	}
	return nil
}

func (o options) wants(rows ...string) bool {
	return slices.ContainsFunc(rows, func(name string) bool { return slices.Contains(o.rows, name) })
}

func run(o options, out io.Writer) error {
	if err := o.check(); err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "speed")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	// Edits are numbered from the clock, so that no earlier run has cached them.
	b := &bench{options: o, dir: dir, grader: filepath.Join(dir, "grader.exe"), edits: time.Now().UnixNano()}
	fmt.Fprintf(&b.table, "%s %s/%s, %d processors. Medians of %d runs; of %d for a class.\n\n",
		runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), o.runs, o.classRuns)
	figure.Header(&b.table, "Work", "Measured", "Compared", "Target", "Result")
	err = b.measure()
	_, writeErr := b.table.WriteTo(out) // the rows before an error still hold
	return errors.Join(err, writeErr)
}

func (b *bench) measure() error {
	timed := []string{"grade", "slowest", "test", "class", "large", "regrade", "lab", "gradescope", "explore"}
	for _, stage := range []struct {
		rows []string
		run  func() error
	}{
		{timed, b.prepare},
		{timed, b.floorRow},
		{[]string{"grade"}, b.gradeRow},
		{[]string{"slowest"}, b.slowestRow},
		{[]string{"test"}, b.testRow},
		{[]string{"class", "large", "regrade"}, b.classRows},
		{[]string{"lab"}, b.labRows},
		{[]string{"gradescope"}, b.gradescopeRow},
		{[]string{"explore"}, b.exploreRow},
		{[]string{"step"}, b.stepRow},
	} {
		if b.wants(stage.rows...) {
			if err := stage.run(); err != nil {
				return err
			}
		}
	}
	return nil
}

// prepare builds the grader, and has it compile the kit.
func (b *bench) prepare() error {
	progress("building the grader")
	if _, err := execute("", "go", "build", "-o", b.grader, toolchain.Module+"/cmd/grader"); err != nil {
		return err
	}
	_, err := b.gradeModel(subject)
	return err
}

func (b *bench) row(work, measured, compared, target string, met bool) {
	verdict := "missed"
	if met {
		verdict = "met"
	}
	figure.Row(&b.table, work, measured, compared, target, verdict)
	progress("  %s; %s; %s", measured, compared, verdict)
}

func progress(format string, args ...any) { fmt.Fprintf(os.Stderr, format+"\n", args...) }
