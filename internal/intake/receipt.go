package intake

import "time"

// Receipt is what a download says of a student's latest attempt.
type Receipt struct {
	// At is when it came in, or zero. With Clock it was read off a clock in a zone
	// that the download does not name, and is given as UTC.
	At    time.Time `json:"at,omitzero"`
	Clock bool      `json:"clock,omitempty"`
	// Attachment is Canvas's number for the latest file, and File the name of that.
	Attachment int64  `json:"attachment,omitempty"`
	File       string `json:"file,omitempty"`
	// Team is the same for all who handed in together on Gradescope.
	Team string `json:"team,omitempty"`
}

func receipt(last claim, uploads []upload, undated bool) (r Receipt) {
	platform := last.student.Platform
	if !undated {
		r.At, r.Clock = last.attempt, platform != "gradescope"
	}
	for _, u := range uploads {
		if platform == "canvas" && u.order > r.Attachment {
			r.Attachment, r.File = u.order, u.name
		} else if platform == "gradescope" {
			r.Team = u.name
		}
	}
	return r
}

// Before reports whether the platform shows that r came in before other.
func (r Receipt) Before(other Receipt) bool {
	return !r.At.IsZero() && r.Clock == other.Clock && r.At.Before(other.At) || r.Attachment > 0 && r.Attachment < other.Attachment
}

// Stem returns an id without the extension of a Go file or an archive.
func Stem(id string) string { return extension.ReplaceAllString(id, "") }
