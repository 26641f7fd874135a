// Versus compares the grader, on every example and model answer, with what a course
// would do instead: repeat the same specs on real goroutines under the race detector.
// With -strategies it compares the grader's ways of picking schedules. It prints Markdown.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"time"

	"github.com/synclab-kit/synclab/internal/grade/sandbox"
)

type options struct {
	ids        []string
	filter     *regexp.Regexp
	seed       int64
	repeat     time.Duration
	strategies bool
}

func main() {
	sandbox.Main()
	o := options{filter: regexp.MustCompile("")}
	flag.TextVar(o.filter, "run", o.filter, "run only the answers whose file names match `regexp`")
	flag.Int64Var(&o.seed, "seed", 1, "seed of the first run; the second has the next")
	flag.DurationVar(&o.repeat, "repeat", 2*time.Second, "how long the stress test repeats the specs on one answer")
	flag.BoolVar(&o.strategies, "strategies", false, "compare the strategies, each alone, on the wrong examples")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: versus [flags] [ID...]")
		flag.PrintDefaults()
	}
	flag.Parse()
	o.ids = flag.Args()
	if err := run(o, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "versus:", err)
		os.Exit(1)
	}
}

func run(o options, out io.Writer) error {
	if o.repeat <= 0 {
		return errors.New("-repeat must be more than 0")
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if o.strategies {
		return compareStrategies(ctx, o, out)
	}
	return compareWithStress(ctx, o, out)
}

func progress(format string, args ...any) { fmt.Fprintf(os.Stderr, format+"\n", args...) }
