package report

import (
	"cmp"
	"io"
	"time"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

type classroomResult struct {
	Schema     string          `json:"schema"`
	Classroom  string          `json:"classroom"`
	Assignment string          `json:"assignment"`
	Submission string          `json:"submission"`
	Commit     string          `json:"commit"`
	Release    string          `json:"release"`
	Review     string          `json:"review"`
	Datetime   string          `json:"datetime"`
	Score      int             `json:"score"`
	MaxScore   int             `json:"max-score"`
	Tests      []classroomTest `json:"tests"`
}

type classroomTest struct {
	Name     string `json:"test-name"`
	Passed   bool   `json:"passed"`
	Score    int    `json:"score"`
	MaxScore int    `json:"max-score"`
}

// writeClassroom50 writes result.json. The student can read it, so the hidden
// specs appear as one nameless test that makes the sums come out.
func writeClassroom50(w io.Writer, assignment string, sub result.Submission, o Options) error {
	doc := classroomHead(assignment, o)
	doc.Tests = classroomTests(view.ForStudent(sub))
	if sub.Score != nil {
		doc.Score, doc.MaxScore = *sub.Score, sub.Max
	}
	return writeDocument(w, doc)
}

func classroomHead(assignment string, o Options) classroomResult {
	now := o.Now
	if now.IsZero() {
		now = time.Now()
	}
	return classroomResult{
		Schema:     "classroom50/result/v1",
		Classroom:  o.getenv("CLASSROOM"),
		Assignment: cmp.Or(o.getenv("ASSIGNMENT"), assignment),
		Submission: o.getenv("SUBMISSION_TAG"),
		Commit:     o.getenv("COMMIT_URL"),
		Release:    o.getenv("RELEASE_URL"),
		Review:     cmp.Or(o.getenv("REVIEW_URL"), o.getenv("COMMIT_URL")),
		Datetime:   now.UTC().Format(time.RFC3339),
	}
}

func classroomTests(s view.Student) []classroomTest {
	switch s.Status {
	case result.Error:
		// The format has no way to leave the score out; 0 of 0 costs nothing.
		return []classroomTest{{Name: notAGrade}}
	case result.Rejected:
		return []classroomTest{{Name: acceptedTest, MaxScore: s.Max}}
	}
	tests := []classroomTest{}
	for _, spec := range s.Specs {
		tests = append(tests, classroomTest{view.Line(spec.Name, maxName), spec.Result == result.Pass, spec.Points, spec.Max})
	}
	if s.HiddenMax > 0 {
		tests = append(tests, classroomTest{hiddenTest, s.HiddenPoints == s.HiddenMax, s.HiddenPoints, s.HiddenMax})
	}
	return tests
}
