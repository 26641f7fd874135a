package runtime

import (
	"runtime"
	"slices"
	"strings"
)

// Callers ends where the scheduler's own frames begin, as a real stack ends with its goroutine.
func Callers(skip int, pc []uintptr) int {
	skip = max(skip, 0)
	all := make([]uintptr, skip+len(pc))
	all = all[:runtime.Callers(1, all)]
	if end := slices.IndexFunc(all, startsGoroutines); end >= 0 {
		all = all[:end]
	}
	return copy(pc, all[min(skip, len(all)):])
}

// starters remembers startsGoroutines's answers. Only one thread runs at a time.
var starters = map[uintptr]bool{}

func startsGoroutines(pc uintptr) bool {
	starts, known := starters[pc]
	if !known {
		name := runtime.FuncForPC(pc - 1).Name()
		starts = strings.HasSuffix(name, "/stress.(*Thread).protect") || strings.HasSuffix(name, "/standin/testing.(*T).run")
		starters[pc] = starts
	}
	return starts
}
