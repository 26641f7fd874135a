package report

import (
	"encoding/xml"
	"io"
	"strconv"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// maxJUnitDetail is shared by all failures of a file. It keeps a class of
// 2,000 under the 30 MB that GitLab reads.
const maxJUnitDetail = 8 << 20

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
}

type junitFile struct {
	XMLName xml.Name `xml:"testsuites"`
	Name    string   `xml:"name,attr"`
	junitCounts
	Suites []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitCounts
	Properties []junitProperty `xml:"properties>property"`
	Cases      []junitCase     `xml:"testcase"`
}

type junitProperty struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value,attr"`
}

type junitCase struct {
	Name    string       `xml:"name,attr"`
	Class   string       `xml:"classname,attr"`
	File    string       `xml:"file,attr,omitempty"`
	Line    int          `xml:"line,attr,omitempty"`
	Failure *junitDetail `xml:"failure"`
	Error   *junitDetail `xml:"error"`
	Skipped *junitDetail `xml:"skipped"`
}

type junitDetail struct {
	Type    string `xml:"type,attr,omitempty"`
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

func writeJUnit(w io.Writer, r result.Results, o Options) error {
	o.Color = false
	file := junitFile{Name: attribute(r.Assignment)}
	for _, sub := range r.Submissions {
		suite := junitSuite{
			Name:       attribute(sub.ID),
			Properties: []junitProperty{{"status", string(sub.Status)}, {"max", strconv.Itoa(sub.Max)}},
			Cases:      junitCases(sub, o),
		}
		if sub.Score != nil {
			suite.Properties = append(suite.Properties, junitProperty{"score", strconv.Itoa(*sub.Score)})
		}
		for i, c := range suite.Cases {
			suite.Cases[i].Class = file.Name + "." + suite.Name
			if c.Failure != nil {
				c.Failure.Text = view.Clip(c.Failure.Text, maxJUnitDetail/len(r.Submissions)/len(suite.Cases))
			}
			suite.count(c)
			file.count(c)
		}
		file.Suites = append(file.Suites, suite)
	}
	if _, err := io.WriteString(w, xml.Header); err != nil {
		return err
	}
	enc := xml.NewEncoder(w)
	enc.Indent("", "  ")
	if err := enc.Encode(file); err != nil {
		return err
	}
	_, err := io.WriteString(w, "\n")
	return err
}

func (n *junitCounts) count(c junitCase) {
	n.Tests++
	switch {
	case c.Failure != nil:
		n.Failures++
	case c.Error != nil:
		n.Errors++
	case c.Skipped != nil:
		n.Skipped++
	}
}

// junitCases gives a submission that never ran a case too: a suite without
// failures would read as a pass.
func junitCases(sub result.Submission, o Options) []junitCase {
	s := view.ForStudent(sub)
	switch s.Status {
	case result.Error:
		return []junitCase{{Name: "grading finishes", Error: &junitDetail{"error", notAGrade, ProblemsText(sub, o)}}}
	case result.Rejected:
		return []junitCase{{Name: acceptedTest, Failure: &junitDetail{"rejected", attribute(losses(sub)[0]), ProblemsText(sub, o)}}}
	}
	var cases []junitCase
	for _, spec := range s.Specs {
		c := junitCase{Name: attribute(spec.Name)}
		switch spec.Result {
		case result.Fail:
			f := view.Faults([]result.Spec{spec})[0]
			c.Failure = &junitDetail{attribute(f.Kind), attribute(f.Sentence()), faultText(s.ID, f, o)}
			c.File, c.Line = attribute(o.path(s.ID, f.File)), f.Line
		case result.Skipped:
			c.Skipped = &junitDetail{Message: attribute(spec.Note)}
		}
		cases = append(cases, c)
	}
	if s.HiddenPoints < s.HiddenMax {
		cases = append(cases, junitCase{Name: hiddenTest, Failure: &junitDetail{Message: s.HiddenNote()}})
	} else if s.HiddenMax > 0 {
		cases = append(cases, junitCase{Name: hiddenTest})
	}
	return cases
}

func attribute(s string) string { return defuse(view.Line(s, 400)) }
