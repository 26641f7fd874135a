package view

import (
	"slices"

	"github.com/synclab-kit/synclab/internal/result"
)

// LabStats sums up the students of a lab who have a grade.
type LabStats struct {
	Scored       int
	Mean, Median float64
}

// SummarizeLab computes the LabStats of lab.
func SummarizeLab(lab result.Lab) LabStats {
	var scores []float64
	total := 0.0
	for _, s := range lab.Students {
		if s.Score != nil {
			scores, total = append(scores, *s.Score), total+*s.Score
		}
	}
	n := len(scores)
	if n == 0 {
		return LabStats{}
	}
	slices.Sort(scores)
	return LabStats{n, total / float64(n), (scores[(n-1)/2] + scores[n/2]) / 2}
}
