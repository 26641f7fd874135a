// Package bytes replaces the comparisons and searches of Go's bytes, and reports
// only the bytes that decide their results.
package bytes

import (
	"bytes"

	"github.com/synclab-kit/synclab/fault/hook"
	"github.com/synclab-kit/synclab/fault/hook/slices"
	"github.com/synclab-kit/synclab/stress"
)

// Equal is bytes.Equal.
func Equal(a, b []byte) bool { return slices.Equal(a, b) }

// Compare is bytes.Compare.
func Compare(a, b []byte) int { return slices.Compare(a, b) }

// HasPrefix is bytes.HasPrefix.
func HasPrefix(s, prefix []byte) bool { return len(s) >= len(prefix) && Equal(s[:len(prefix)], prefix) }

// HasSuffix is bytes.HasSuffix.
func HasSuffix(s, suffix []byte) bool {
	return len(s) >= len(suffix) && Equal(s[len(s)-len(suffix):], suffix)
}

// IndexByte is bytes.IndexByte.
func IndexByte(s []byte, c byte) int { return slices.Index(s, c) }

// Index is bytes.Index. Without a match, only the bytes at which one could start must have been read.
func Index(s, part []byte) int {
	site, i := stress.Current().Site(), bytes.Index(s, part)
	if i < 0 {
		hook.ReadFirst(s, max(0, len(s)-len(part)+1), site)
	} else {
		hook.ReadFirst(s, i+len(hook.ReadAll(part, site)), site)
	}
	return i
}

// Contains is bytes.Contains.
func Contains(s, part []byte) bool { return Index(s, part) >= 0 }
