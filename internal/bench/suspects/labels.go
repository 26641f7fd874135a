package main

import (
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

//go:embed labels.txt
var labelText string

// The parts of the labelled examples.
const (
	tuned   = "tuned"
	heldOut = "held-out"
)

// label says where an example's fault is.
type label struct {
	part string
	// offsets count lines from the package clause, so that the comments above it may change.
	offsets []int
}

func parseLabels(text string) (map[string]label, error) {
	labels := map[string]label{}
	for line := range strings.Lines(text) {
		words := strings.Fields(line)
		if len(words) == 0 || words[0][0] == '#' {
			continue
		}
		if len(words) < 3 || words[0] != tuned && words[0] != heldOut {
			return nil, fmt.Errorf("labels.txt: want a part, an example and lines: %q", line)
		}
		l := label{part: words[0]}
		for _, word := range words[2:] {
			offset, err := strconv.Atoi(word)
			if err != nil {
				return nil, fmt.Errorf("labels.txt: %s: %w", words[1], err)
			}
			l.offsets = append(l.offsets, offset)
		}
		labels[words[1]] = l
	}
	return labels, nil
}

// in returns the faulty lines of the example's source.
func (l label) in(source string) (lines []int) {
	clause := 1 + slices.IndexFunc(strings.Split(source, "\n"), func(line string) bool { return strings.HasPrefix(line, "package ") })
	for _, offset := range l.offsets {
		lines = append(lines, clause+offset)
	}
	return lines
}
