package rules_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/result"
)

// tower writes 60 lines, in which NEXT is built from THIS.
func tower(line string) string {
	var text strings.Builder
	for i := range 60 {
		text.WriteString(strings.NewReplacer("THIS", fmt.Sprint("x", i), "NEXT", fmt.Sprint("x", i+1)).Replace(line) + "\n")
	}
	return text.String()
}

func nested(open, core, end string, depth int) string {
	return strings.Repeat(open, depth) + core + strings.Repeat(end, depth)
}

func TestCodeBuiltToExhaustTheCheckerIsALimit(t *testing.T) {
	for name, text := range map[string]string{
		"size":        "// " + strings.Repeat("x", 1<<20),
		"length":      "var _ = []int{" + strings.Repeat("1,", 200_000) + "}",
		"nesting":     "var _ = " + nested("(", "1", ")", 2000),
		"parser":      "var _ = " + nested("(", "1", ")", 110_000),
		"long sum":    "var _ = 1" + strings.Repeat("+1", 5000),
		"structs":     "type x0 int\n" + tower("type NEXT struct{ a, b THIS }"),
		"local":       "func f() {\ntype x0 int\n" + tower("type NEXT struct{ a, b [1]THIS }") + "}",
		"aliases":     "type x0 int\n" + tower("type NEXT = func(THIS) THIS"),
		"literal":     "var _ " + nested("struct{ a, b ", "int", "}", 60),
		"instances":   "type P[T any] struct{ a, b T }\nvar _ " + nested("P[", "int", "]", 60),
		"generics":    "type x0[T any] struct{ a, b T }\n" + tower("type NEXT[T any] struct{ a THIS[THIS[T]] }"),
		"long string": "const x0 = \"ab\"\n" + tower("const NEXT = THIS + THIS"),
	} {
		t.Run(name, func(t *testing.T) {
			_, problems := check(t, buffer(t), "package p\n"+text+answer)
			require.Len(t, problems, 1)
			assert.Equal(t, result.Limit, problems[0].Kind)
		})
	}
}

func TestLargeOrdinaryCodeIsNoLimit(t *testing.T) {
	accepted(t, buffer(t), `package p
type node[K comparable, V any] struct { next, prev *node[K, V]; children map[K][]node[K, V]; value V }
type pair[A, B any] struct { a A; b B }
func newNode[K comparable, V any](K, V) *node[K, V] { return nil }
func newPair[A, B any](a A, b B) pair[A, B] { return pair[A, B]{a, b} }
type x0 struct{ padding [1 << 24]byte }
const cx0 = 1
`+tower("type NEXT struct{ a, b *THIS }")+tower("const cNEXT = cTHIS + cTHIS")+
		tower("var _ = newNode(1, 2)")+tower("var _ = newPair(1, cNEXT > 0)")+answer)
}
