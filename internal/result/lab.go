package result

import (
	"math"
	"strconv"
)

// Lab is one run over several assignments, with one grade for each student.
type Lab struct {
	Version  int          `json:"version"`
	Title    string       `json:"lab"`
	Seed     int64        `json:"seed"`
	Max      float64      `json:"max"`
	Parts    []LabPart    `json:"problems"`
	Students []LabStudent `json:"students"`
}

// LabPart is one problem of a lab.
type LabPart struct {
	ID    string `json:"id"`
	Title string `json:"title"`
	// Points is its share of the lab's.
	Points float64 `json:"points"`
	Seed   int64   `json:"seed"`
}

// LabStudent is one row of a lab: a student, or work that matches none.
type LabStudent struct {
	ID   string `json:"id"`
	Name string `json:"name,omitempty"`
	// Score is the grade, and Earned what the code alone is worth. Each is nil, never 0,
	// where it is not known.
	Score  *float64 `json:"score"`
	Max    float64  `json:"max"`
	Earned *float64 `json:"earned"`
	// Late may be set while DaysLate is 0: the download does not say by how much.
	DaysLate int  `json:"days_late"`
	Late     bool `json:"late,omitempty"`
	// Adjustments say in sentences how Earned became Score. The student may read them.
	Adjustments []string `json:"adjustments,omitempty"`
	// Work is the id in the download of what was graded.
	Work string `json:"work,omitempty"`
	// Review says what a person should look at. It may name other students.
	Review []string `json:"review"`
	// Problems is empty if nothing was handed in.
	Problems map[string]Submission `json:"problems"`
}

// Worth is what sub, which has a score, adds to the lab's.
func (p LabPart) Worth(sub Submission) float64 {
	if sub.Score == nil || sub.Max == 0 {
		return 0
	}
	return p.Points * float64(*sub.Score) / float64(sub.Max)
}

// Earned adds up the problems. It is nil if one has no score.
func Earned(parts []LabPart, problems map[string]Submission) *float64 {
	sum := 0.0
	for _, p := range parts {
		if problems[p.ID].Score == nil {
			return nil
		}
		sum += p.Worth(problems[p.ID])
	}
	return new(Round(sum))
}

// Round keeps the two decimals that gradebooks do.
func Round(points float64) float64 {
	const noise = 1e-7 // 1.005 is stored as a little less
	return math.Round(points*100+noise) / 100
}

// Points writes 40.5 or 50.
func Points(points float64) string { return strconv.FormatFloat(Round(points), 'f', -1, 64) }

// Grade writes "40.5/50", or "no score".
func (s LabStudent) Grade() string {
	if s.Score == nil {
		return "no score"
	}
	return Points(*s.Score) + "/" + Points(s.Max)
}

// IsMissing reports whether no answer was handed in.
func (s Submission) IsMissing() bool { return len(s.Problems) > 0 && s.Problems[0].Kind == Missing }
