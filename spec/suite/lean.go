//go:build synclab_lean

package suite

import "github.com/synclab-kit/synclab/internal/engine/judge"

// describe has nothing to do in a child that asks the judge for each verdict itself. Linking
// Ginkgo would take longer than most searches.
func describe(string, *judge.Judge) {}
