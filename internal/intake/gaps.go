package intake

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// A gap is a part of a submission that was not read. For an archive whose own
// bytes are sound, nesting is that of the files inside.
type gap struct {
	place
	kind gapKind
	err  error
}

type gapKind int

const (
	unreadable gapKind = iota // damaged, encrypted, or in an unknown format
	link
	overLimit
)

func (g gap) String() string {
	name := g.path
	if name == "." {
		name = g.name
	}
	switch g.kind {
	case link:
		return name + " is a link or a special file, and is not followed"
	case overLimit:
		return g.err.Error()
	}
	return fmt.Sprintf("%s cannot be read (%v)", name, g.err)
}

// mayHoldCode is false for a link such as venv/lib64 or README.md.
func (g gap) mayHoldCode() bool {
	return g.kind != link || isSource(g.name) || archiveName.MatchString(g.name)
}

// undermines reports whether the gap may be part of the answer c, or a version
// that would have been chosen instead.
func (g gap) undermines(c candidate) bool {
	if g.kind == unreadable {
		return g.nesting <= c[0].nesting
	}
	return isSource(g.name) && path.Dir(g.path) == c[0].dir() && g.size <= largeSource
}

// weigh decides what the gaps mean for what was found. With an answer that none
// of them could change, they are notes. Otherwise nobody knows the student's work.
func weigh(gaps []gap, found choice, want Want) (Answer, error) {
	sure := found.answer != nil && found.answer.isAttempt(want)
	var unknown, limits, notes []string
	for _, g := range gaps {
		switch {
		case !g.mayHoldCode() && found.answer != nil:
		case sure && !g.undermines(found.answer):
			notes = append(notes, g.String())
		case g.kind == overLimit:
			limits = append(limits, g.String())
		default:
			unknown = append(unknown, g.String())
		}
	}
	switch {
	case len(unknown) > 0:
		return Answer{}, errors.New("needs a look: " + recite(unknown))
	case len(limits) > 0:
		return Answer{
			Problems: []result.Problem{{Kind: result.Limit, Message: limits[0]}},
			Review:   []string{"The submission was too large to be read in full, and may hold an answer."},
		}, nil
	}
	answer := Answer{Sources: found.answer.sources(), Problems: found.problems, Review: found.review}
	if len(notes) > 0 {
		answer.Review = append(answer.Review, fmt.Sprintf("%s was graded without all that lies beside it: %s.", found.answer[0].path, recite(notes)))
	}
	return answer, nil
}

func recite(clauses []string) string {
	clauses = slices.Compact(clauses)
	return strings.Join(clauses[:min(len(clauses), maxListed)], "; ")
}
