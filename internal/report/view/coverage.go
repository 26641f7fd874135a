package view

import (
	"strconv"
	"strings"
)

// mostUnreached places are named in a sentence.
const mostUnreached = 12

// NotChecked names the blocks that no schedule ran. It is empty for an answer with no points,
// of which most would be.
func (s Student) NotChecked() string {
	if len(s.Unreached) == 0 || s.Score == nil || *s.Score == 0 {
		return ""
	}
	shown := s.Unreached[:min(len(s.Unreached), mostUnreached)]
	var places []string
	for i, p := range shown {
		if i > 0 && p.File == shown[i-1].File {
			places = append(places, strconv.Itoa(p.Line))
		} else {
			places = append(places, Place(p.File, p.Line))
		}
	}
	if more := len(s.Unreached) - len(shown); more > 0 {
		places = append(places, "and "+strconv.Itoa(more)+" more")
	}
	return "No schedule ran the code that begins at " + strings.Join(places, ", ") + ". That costs nothing."
}

// Proven is the proof as a sentence, or "".
func (s Student) Proven() string {
	if s.Proof == nil {
		return ""
	}
	return s.Proof.String()
}
