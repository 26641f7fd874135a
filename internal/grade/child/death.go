package child

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/internal/grade/sandbox/limits"
	"github.com/synclab-kit/synclab/internal/result"
)

var (
	lastWords = regexp.MustCompile(`(?m)^(?:panic|fatal error): (.*)$`)
	address   = regexp.MustCompile(`0x[0-9a-f]{5,}`)
)

// cause explains a death, if there is evidence that the code caused it. The failure
// holds nothing that changes from run to run, and so names no line where a limit
// struck. Otherwise doubt says, in a clause about the process, what happened to it.
func (p Program) cause(l *life) (f *result.Failure, doubt string) {
	if l.exploring == nil {
		return nil, "ended before it ran any spec"
	}
	f = &result.Failure{Kind: "limit", Replay: l.exploring.Replay}
	switch {
	case l.flooded:
		f.Message = "the code wrote far more output than any answer needs, and was stopped."
		return f, ""
	case l.timedOut:
		f.Message = "the code ran far longer than any answer needs, and was stopped."
		return f, ""
	}
	if doubt := limits.HostFault(l.state, l.stderr); doubt != "" {
		return nil, doubt
	}
	switch words := lastWords.FindStringSubmatchIndex(l.stderr); {
	case limits.OutOfMemory(l.stderr):
		f.Message = "the code used far more memory than any answer needs, and was stopped."
	case strings.Contains(l.stderr, "WARNING: DATA RACE"):
		f.Kind, f.Message = "data-race", "Go's race detector found a race."
		f.File, f.Line = p.locate(l.stderr)
	case words != nil:
		said := strings.ToValidUTF8(address.ReplaceAllString(l.stderr[words[2]:min(words[3], words[2]+200)], "0x..."), "?")
		f.Kind, f.Message = "panic", "the program crashed: "+said+"."
		if limits.Overflowed(l.stderr) {
			f.Message = "the stack overflowed: calls nest without end."
		}
		if f.File, f.Line = p.locate(l.stderr[words[1]:]); f.File == "" {
			return nil, "crashed outside the submission's code: " + said
		}
	case p.CannotExit:
		return nil, "was ended from outside (" + l.state.String() + ")"
	default:
		f.Kind, f.Message = "panic", "the program exited, with status "+strconv.Itoa(l.state.ExitCode())+", before the spec was over."
	}
	return f, ""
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
