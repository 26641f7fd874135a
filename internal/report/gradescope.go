package report

import (
	"io"
	"strconv"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// maxGradescopeOutput is shared by all tests, far below what Gradescope refuses.
const maxGradescopeOutput = 256 << 10

type gradescopeResults struct {
	Score            float64          `json:"score"`
	Output           string           `json:"output"`
	OutputFormat     string           `json:"output_format"`
	StdoutVisibility string           `json:"stdout_visibility"`
	ExtraData        gradescopeExtra  `json:"extra_data"`
	Tests            []gradescopeTest `json:"tests"`
}

// gradescopeExtra tells a 0 that was earned from a fault of the grader's,
// since Gradescope accepts no result without a score.
type gradescopeExtra struct {
	Status result.Status `json:"status"`
}

type gradescopeTest struct {
	Name         string  `json:"name"`
	Number       string  `json:"number"`
	Score        float64 `json:"score"`
	MaxScore     float64 `json:"max_score"`
	Status       string  `json:"status"`
	Output       string  `json:"output"`
	OutputFormat string  `json:"output_format"`
	Visibility   string  `json:"visibility"`
}

func writeGradescope(w io.Writer, sub result.Submission, o Options) error {
	return writeDocument(w, gradescopeOf(sub, o))
}

func gradescopeOf(sub result.Submission, o Options) gradescopeResults {
	o.Color = false
	doc := gradescopeResults{
		Output:           view.Clip(ProblemsText(sub, o), maxGradescopeOutput),
		OutputFormat:     "text",
		StdoutVisibility: "hidden",
		ExtraData:        gradescopeExtra{sub.Status},
		Tests:            []gradescopeTest{},
	}
	if sub.Score != nil {
		doc.Score = float64(*sub.Score)
	}
	switch sub.Status {
	case result.Error:
		doc.Output += "Submit again, and tell your instructor if it happens again.\n"
	case result.Rejected:
		doc.Tests = append(doc.Tests, gradescopeTest{
			Name: acceptedTest, Number: "1", MaxScore: float64(sub.Max), Status: "failed",
			Output: "See the problems above.", OutputFormat: "text", Visibility: "visible",
		})
	case result.Graded:
		// Gradescope withholds the total while a test is hidden, so do the same.
		if doc.Output = view.ForStudent(sub).HiddenNote(); doc.Output == "" {
			doc.Output = ScoreText(sub, o)
		}
		for i, spec := range sub.Specs {
			test := gradescopeTest{
				Name: view.Line(spec.Name, maxName), Number: strconv.Itoa(i + 1),
				Score: float64(spec.Points), MaxScore: float64(spec.Max), Status: "failed",
				Output: SpecText(sub, spec.ID, o), OutputFormat: "text", Visibility: "visible",
			}
			if spec.Result == result.Pass {
				test.Status = "passed"
			}
			if spec.Hidden {
				test.Output, test.Visibility = VerdictText(sub.ID, spec, o), "hidden"
			}
			test.Output = view.Clip(test.Output, maxGradescopeOutput/len(sub.Specs))
			doc.Tests = append(doc.Tests, test)
		}
	}
	return doc
}
