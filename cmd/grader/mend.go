package main

import (
	"fmt"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab/internal/author/mend"
	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/grade/sandbox"
	"github.com/synclab-kit/synclab/internal/result"
)

// mender holds wrong answers back until all are graded, and then looks for their mends.
// A nil mender holds nothing back.
type mender struct {
	grader *grade.Grader
	held   map[int]result.Submission
}

func openMender(cmd *cobra.Command, config grade.Config, layers sandbox.Layers, cached bool) (*mender, error) {
	config.FailFast, config.Native, config.Race, config.Prove, config.Proving = true, false, false, false, nil
	g, err := openGrader(cmd, config, layers, cached)
	return &mender{grader: g, held: map[int]result.Submission{}}, err
}

// holds reports whether it has kept the i-th submission for release.
func (m *mender) holds(i int, sub result.Submission) bool {
	if m == nil || !slices.ContainsFunc(sub.Specs, func(s result.Spec) bool { return s.Failure != nil }) {
		return false
	}
	m.held[i] = sub
	return true
}

// release hands on each submission that it has kept, with its mend if there is one.
func (m *mender) release(cmd *cobra.Command, done func(i int, sub result.Submission) error) error {
	if m == nil {
		return nil
	}
	for n, i := range slices.Sorted(maps.Keys(m.held)) {
		fmt.Fprintf(cmd.ErrOrStderr(), "Looking for a mend: %d of %d.\n", n+1, len(m.held))
		sub, err := mend.Add(cmd.Context(), m.grader, m.held[i])
		if err == nil {
			err = done(i, sub)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
