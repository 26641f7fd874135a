package wire

import (
	"fmt"
	"hash/crc32"
	"regexp"
	"strings"
)

// Search says how to judge a subject that is one of a module's own tests.
type Search struct {
	Schedules int `json:"schedules"`
	// Subtests is what follows the first slash of a pattern of go test -run.
	Subtests string `json:"subtests,omitempty"`
	// EarlyTimers lets a timer fire while goroutines can still run.
	EarlyTimers bool `json:"early_timers,omitempty"`
	// Leaks fails a test that leaves a goroutine behind.
	Leaks bool `json:"leaks,omitempty"`
	// Livelocks fails a test that uses up its steps in a loop with no visible end.
	Livelocks bool `json:"livelocks,omitempty"`
}

// Mark is how every replay token of a test begins.
func Mark(pkg, test string) string {
	return fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(pkg+"."+test)))
}

// Levels splits a pattern of go test -run at the slashes that are in no bracket, and compiles each part.
func Levels(pattern string) (levels []*regexp.Regexp, err error) {
	parts := strings.Split(pattern, "/")
	for start, end := 0, 1; end <= len(parts); end++ {
		var level *regexp.Regexp
		if level, err = regexp.Compile(strings.Join(parts[start:end], "/")); err == nil {
			levels, start = append(levels, level), end
		}
	}
	return levels, err
}
