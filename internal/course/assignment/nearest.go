package assignment

import (
	"fmt"
	"slices"
	"strings"
)

// unknown words the complaint about a word that is not among the valid ones.
func unknown(what, word string, valid []string) string {
	if len(valid) == 0 {
		return fmt.Sprintf("unknown %s %q", what, word)
	}
	lower := strings.ToLower(word)
	// A word inside another, as in "hidden_specs", counts as one slip.
	score := func(v string) int {
		d := distance(lower, v)
		if strings.Contains(lower, v) || strings.Contains(v, lower) {
			return min(d, 1)
		}
		return d
	}
	nearest := slices.MinFunc(valid, func(a, b string) int { return score(a) - score(b) })
	return fmt.Sprintf("unknown %s %q; the nearest is %q (valid: %s)", what, word, nearest, strings.Join(valid, ", "))
}

// distance counts the bytes to insert, delete or replace to turn a into b.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
