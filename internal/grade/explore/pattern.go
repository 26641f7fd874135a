package explore

import (
	"regexp"

	"github.com/synclab-kit/synclab/internal/grade/wire"
)

// SplitPattern reads a pattern of go test -run, and returns its parts for top-level tests and for subtests.
func SplitPattern(pattern string) (top *regexp.Regexp, subtests string, err error) {
	levels, err := wire.Levels(pattern)
	if err != nil {
		return nil, "", err
	}
	return levels[0], pattern[min(len(levels[0].String())+1, len(pattern)):], nil
}
