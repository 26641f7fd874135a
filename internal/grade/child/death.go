package child

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
	"github.com/synclab-kit/synclab/internal/toolchain"
)

var (
	lastWords = regexp.MustCompile(`(?m)^(?:panic|fatal error): (.*)$`)
	address   = regexp.MustCompile(`0x[0-9a-f]{5,}`)
)

// killed reports whether something outside ended the process, such as the
// kernel when the whole machine is short of memory.
func (l *life) killed() bool { return !l.state.Exited() && !l.timedOut && !l.flooded }

// cause explains a death. It holds nothing that changes from run to run, and so
// names no line where a limit struck.
func (p Program) cause(l *life) *result.Failure {
	f := &result.Failure{Kind: "limit", Replay: l.exploring.Replay}
	words := lastWords.FindStringSubmatchIndex(l.stderr)
	switch {
	case l.flooded:
		f.Message = "the code wrote far more output than any answer needs, and was stopped."
	case l.timedOut:
		f.Message = "the code ran far longer than any answer needs, and was stopped."
	case l.killed(), toolchain.OutOfMemory(l.stderr):
		f.Message = "the code used far more memory than any answer needs, and was stopped."
	case strings.Contains(l.stderr, "fatal error: stack overflow"):
		f.Kind, f.Message = "panic", "the stack overflowed: calls nest without end."
		f.File, f.Line = p.locate(l.stderr)
	case strings.Contains(l.stderr, "WARNING: DATA RACE"):
		f.Kind, f.Message = "data-race", "Go's race detector found a race."
		f.File, f.Line = p.locate(l.stderr)
	case words != nil:
		said := address.ReplaceAllString(l.stderr[words[2]:min(words[3], words[2]+200)], "0x...")
		f.Kind, f.Message = "panic", "the program crashed: "+strings.ToValidUTF8(said, "?")+"."
		f.File, f.Line = p.locate(l.stderr[words[1]:])
	default:
		f.Kind, f.Message = "panic", "the program exited, with status "+strconv.Itoa(l.state.ExitCode())+", before the spec was over."
	}
	return f
}

// locate finds the innermost frame of a stack trace that is in the student's code.
func (p Program) locate(trace string) (file string, line int) {
	frame := regexp.MustCompile(`(?m)^\s+(?:` + regexp.QuoteMeta(p.Package) + `/)?([^/\n]+):(\d+)`)
	for _, m := range frame.FindAllStringSubmatch(trace, -1) {
		if line, err := strconv.Atoi(m[2]); err == nil && slices.Contains(p.Files, m[1]) {
			return m[1], line
		}
	}
	return "", 0
}
