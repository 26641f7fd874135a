// Package lab stands in for the kit's lab, so that a student's own tests can run beside the specs.
package lab

import "github.com/synclab-kit/synclab/fault/standin/testing"

// Main runs the tests.
func Main(m *testing.M) { m.Run() }

// Run skips the specs, which have a search of their own.
func Run(t *testing.T, _ string) { t.Skip("go test runs the assignment's specs") }
