package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/synclab-kit/synclab/internal/bench/internal/figure"
)

const sampleEvery = 25 * time.Millisecond

// cost is what a command and all its descendants took.
type cost struct {
	wall, cpu time.Duration
	peak      int // bytes; 0 where there is no /proc
	output    []byte
}

func (c cost) String() string {
	text := fmt.Sprintf("%s (%s CPU)", figure.Seconds(c.wall), figure.Seconds(c.cpu))
	if c.peak > 0 {
		text += fmt.Sprintf(", peak %d MB", c.peak/1e6)
	}
	return text
}

// repeat returns the median times of n runs, their highest peak and the last output.
func repeat(n int, run func() (cost, error)) (cost, error) {
	var all cost
	var walls, cpus []time.Duration
	for range n {
		c, err := run()
		if err != nil {
			return cost{}, err
		}
		walls, cpus = append(walls, c.wall), append(cpus, c.cpu)
		all.peak, all.output = max(all.peak, c.peak), c.output
	}
	all.wall, all.cpu = figure.Median(walls), figure.Median(cpus)
	return all, nil
}

// execute runs a command in dir. A failure is an error, and has a cost too.
func execute(dir, name string, args ...string) (cost, error) {
	cmd := exec.Command(name, args...)
	var stdout, stderr bytes.Buffer
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &stdout, &stderr
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return cost{}, err
	}
	ended := make(chan error)
	go func() { ended <- cmd.Wait() }()
	tick := time.NewTicker(sampleEvery)
	defer tick.Stop()
	for peak := 0; ; {
		select {
		case <-tick.C:
			peak = max(peak, resident(strconv.Itoa(cmd.Process.Pid)))
		case err := <-ended:
			if err != nil {
				err = fmt.Errorf("%s: %w\n%.2000s%.2000s", cmd, err, &stderr, &stdout)
			}
			cpu := cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
			return cost{wall: time.Since(start), cpu: cpu, peak: peak, output: stdout.Bytes()}, err
		}
	}
}

// resident adds up the memory of a process and its descendants, counting shared
// pages once for each. A process that has just ended counts for nothing.
func resident(pid string) int {
	var size, pages int
	statm, _ := os.ReadFile(filepath.Join("/proc", pid, "statm"))
	if _, err := fmt.Sscan(string(statm), &size, &pages); err != nil {
		return 0
	}
	total := pages * os.Getpagesize()
	lists, _ := filepath.Glob(filepath.Join("/proc", pid, "task", "*", "children"))
	for _, list := range lists {
		children, _ := os.ReadFile(list)
		for child := range strings.FieldsSeq(string(children)) {
			total += resident(child)
		}
	}
	return total
}
