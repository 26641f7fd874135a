//go:build !linux

package sandbox

import (
	"errors"
	"os"
)

// Probe finds no layers here.
func Probe() Layers { return Layers{} }

// Self returns the path by which this program can start itself.
func Self() string {
	if path, err := os.Executable(); err == nil {
		return path
	}
	return os.Args[0]
}

func become(policy, string, []string) error { return errors.ErrUnsupported }
