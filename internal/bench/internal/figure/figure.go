// Package figure summarizes measurements, and prints them as Markdown.
package figure

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
)

// Percentile returns the least value that p percent of the values do not exceed,
// or zero if there are none.
func Percentile[T cmp.Ordered](values []T, p int) (value T) {
	if len(values) == 0 {
		return value
	}
	return slices.Sorted(slices.Values(values))[max(0, (len(values)*p+99)/100-1)]
}

// Median is the 50th percentile.
func Median[T cmp.Ordered](values []T) T { return Percentile(values, 50) }

// Seconds prints a duration to the hundredth of a second.
func Seconds(d time.Duration) string { return fmt.Sprintf("%.2f s", d.Seconds()) }

// Header starts a table.
func Header(w io.Writer, titles ...string) {
	Row(w, titles...)
	fmt.Fprintln(w, strings.Repeat("|---", len(titles))+"|")
}

// Row adds a row to a table.
func Row(w io.Writer, cells ...string) { fmt.Fprintf(w, "| %s |\n", strings.Join(cells, " | ")) }
