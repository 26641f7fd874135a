package labs_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/course/labs"
	"github.com/synclab-kit/synclab/internal/course/labs/roster"
	"github.com/synclab-kit/synclab/internal/intake"
	"github.com/synclab-kit/synclab/internal/report/gradebook"
	"github.com/synclab-kit/synclab/internal/result"
)

// Scores that stand for no answer, and for a fault of the grader's.
const missing, failed = -1, -2

const head = `points: 50
problems: [{id: a, weight: 30}, {id: b, weight: 70}]
due: 2027-03-13 23:59
timezone: America/Los_Angeles
late: {percent_per_day: 10, most_days: 3}
`

func work(id string, a, b int) *labs.Work {
	w := &labs.Work{ID: id, From: "class.zip", Turn: 1, Answers: map[string]labs.Answer{}}
	for problem, score := range map[string]int{"a": a, "b": b} {
		answer := labs.Answer{Result: result.Submission{Status: result.Graded, Score: &score, Max: 100}}
		switch score {
		case missing:
			answer.Result = result.Submission{Status: result.Rejected, Score: new(0), Max: 100, Problems: []result.Problem{{Kind: result.Missing}}}
		case failed:
			answer.Result = result.Submission{Status: result.Error, Max: 100, Error: "disk full"}
		default:
			answer.Sources = []result.Source{{Name: "x.go", Text: fmt.Sprint("not Go, and worth ", score)}}
		}
		w.Answers[problem] = answer
	}
	return w
}

func from(platform, name, number string, w *labs.Work) *labs.Work {
	w.Student = &result.Student{Platform: platform, Name: name, UserID: number}
	return w
}

func alone(w *labs.Work) *labs.Work {
	w.Alone, w.From = true, "mended.go"
	return w
}

// course is what an instructor gives besides the work.
type course struct{ students, roster, worksheet string }

func (c course) try(t *testing.T, runs ...[]*labs.Work) (labs.Grades, error) {
	t.Helper()
	lab, err := assignment.ParseLab("lab.yaml", []byte(head+"students:\n"+c.students))
	require.NoError(t, err)
	class := labs.Class{Lab: lab}
	for _, p := range lab.Problems {
		class.Problems = append(class.Problems, labs.Problem{LabPart: result.LabPart{ID: p.ID, Points: lab.Share(p)}})
	}
	if c.roster != "" {
		class.Roster, err = roster.Parse("roster.csv", []byte(c.roster))
		require.NoError(t, err)
	}
	if c.worksheet != "" {
		class.Worksheet, err = gradebook.ParseWorksheet([]byte(c.worksheet))
		require.NoError(t, err)
	}
	for _, run := range runs {
		class.Works = labs.Add(class.Works, run)
	}
	return labs.Tally(class)
}

// grades gives "s01 50/50, s02 no score!", with a ! for each row that needs a look.
func (c course) grades(t *testing.T, runs ...[]*labs.Work) string {
	t.Helper()
	g, err := c.try(t, runs...)
	require.NoError(t, err)
	var rows []string
	for _, s := range g.Students {
		rows = append(rows, s.ID+" "+s.Grade()+strings.Repeat("!", min(1, len(s.Review))))
	}
	return strings.Join(rows, ", ")
}

func run(works ...*labs.Work) []*labs.Work { return works }

func TestEveryoneGetsARow(t *testing.T) {
	c := course{roster: "id\ns01\ns02\ns03\ns04"}
	class := run(work("S01.zip", 100, 50), work("s02", missing, 100), work("s03", failed, 100), work("final.zip", 100, 100))
	assert.Equal(t, "final.zip 50/50!, s01 32.5/50, s02 35/50, s03 no score!, s04 no score!", c.grades(t, class))
	c.students = "  s04: {work: final.zip}"
	assert.Equal(t, "s01 32.5/50, s02 35/50, s03 no score!, s04 50/50", c.grades(t, class))
}

func TestDoubtIsNeverGuessed(t *testing.T) {
	full := func(id string) *labs.Work { return work(id, 100, 100) }
	c := course{roster: "id,name\n7,Student One\n8,Student Two\n9,Student Two"}
	assert.Equal(t, "7 no score!, 7.go 50/50!, 7.zip 50/50!, 8 no score!, 9 no score!", c.grades(t, run(full("7.go"), full("7.zip"))), "two entries fit one student")
	assert.Equal(t, "7 50/50, 8 no score!, 9 no score!, two 50/50!",
		c.grades(t, run(from("moodle", "One, Student", "9", full("one")), from("moodle", "Student Two", "8", full("two")))),
		"a participant's number is no id, and namesakes are not told apart")

	c.roster = "Student,ID,SIS User ID,SIS Login ID,Section\nStudent One,5001,5002,s01,A"
	assert.Equal(t, "s01 no score!, x_5002 50/50!", c.grades(t, run(from("canvas", "onestudent", "5002", full("x_5002")))), "only Canvas's own number counts")
}

func TestGroupsAndPartnersShareAGrade(t *testing.T) {
	c := course{roster: "id,canvas id,group\ns01,1,Team A\ns02,2,Team A\ns03,3,\ns04,4,", students: "  s03: {partners: [4], days_late: 1}"}
	assert.Equal(t, "s01 15/50, s02 15/50, s03 45/50, s04 45/50",
		c.grades(t, run(from("canvas", "teama", "2", work("teama_2", 100, 0)), from("canvas", "x", "3", work("x_3", 100, 100)))))

	c = course{worksheet: sheet + "Participant 1,Student One,,Submitted,Red,,50,Yes,-,-,\nParticipant 2,Student Two,,Submitted,Red,,50,Yes,-,-,\nParticipant 3,Student Three,,No submission,Blue,,50,Yes,-,-,"}
	assert.Equal(t, "Student One_1 50/50, Student Three_3 no score!, Student Two_2 50/50", c.grades(t, run(from("moodle", "Red", "3", work("Red_3", 100, 100)))))
}

const sheet = "Identifier,Full name,Email address,Status,Group,Grade,Maximum Grade,Grade can be changed,Last modified (submission),Last modified (grade),Feedback comments\n"

func TestLateness(t *testing.T) {
	// The clocks go forward on March 14, so that day has 23 hours.
	for clock, want := range map[string]string{
		"03-13 23:59:30": "50", "03-14 00:00:00": "45", "03-14 23:59:59": "45", "03-15 00:00:00": "40", "03-16 23:00:00": "35", "03-17 00:30:00": "0",
	} {
		w := from("blackboard", "", "s01", work("s01", 100, 100))
		at, err := time.Parse(time.DateTime, "2027-"+clock)
		require.NoError(t, err)
		w.Receipt = intake.Receipt{At: at, Clock: true}
		assert.Equal(t, "s01 "+want+"/50", course{}.grades(t, run(w)), clock)
		assert.Equal(t, "s01 50/50", course{students: "  s01: {due: 2027-03-17}"}.grades(t, run(w)), clock)
	}

	w := from("gradescope", "", "s01", work("s01", 100, 100))
	w.Receipt.At = time.Date(2027, 3, 14, 7, 30, 0, 0, time.UTC)
	assert.Equal(t, "s01 50/50", course{}.grades(t, run(w)), "half an hour early in the deadline's zone")

	w = from("canvas", "x", "1", work("x_1", 100, 100))
	w.Student.Late = true
	assert.Equal(t, "x_1 50/50!", course{}.grades(t, run(w)), "late by an unknown time")
	assert.Equal(t, "x_1 40/50", course{students: "  1: {days_late: 2}"}.grades(t, run(w)))

	for _, row := range []struct{ status, modified, want string }{
		{"Submitted for grading - 1 day 2 hours late", "-", "40/50"},
		{"Submitted for grading - 5 mins late", "Sunday, 14 March 2027, 12:04 AM", "45/50"},
		{"Submitted for grading - Extension granted until: 20 March 2027", "Monday, 15 March 2027, 9:00 AM", "50/50"},
		{"Zur Bewertung abgegeben - 2 Tage zu spät", "Montag, 15. März 2027, 09:00", "50/50!"},
	} {
		c := course{roster: "id,email\ns01,s01@example.edu", worksheet: fmt.Sprintf("%sParticipant 4,One,s01@example.edu,%s,,,50,Yes,%q,-,", sheet, row.status, row.modified)}
		assert.Equal(t, "s01 "+row.want, c.grades(t, run(from("moodle", "One", "4", work("One_4", 100, 100)))), row.status)
	}
}

func TestLaterWorkReplacesEarlier(t *testing.T) {
	upload := func(attachment int64, a, b int) []*labs.Work {
		w := from("canvas", "x", "1", work("x_1", a, b))
		w.Receipt.Attachment, w.From = attachment, fmt.Sprint(attachment, ".zip")
		return run(w)
	}
	c, first, second := course{}, upload(10, 100, 0), upload(20, 100, 100)
	assert.Equal(t, "x_1 50/50", c.grades(t, first, second))
	assert.Equal(t, "x_1 50/50", c.grades(t, second, first), "the platform's order outranks that of the runs")
	assert.Equal(t, "x_1 35/50!", c.grades(t, first, upload(20, missing, 100)), "an answer was left out")
	assert.Equal(t, "x_1 15/50!", c.grades(t, first, upload(20, failed, 100)), "a failed run replaces no grade")

	mended := run(alone(work("1", missing, 100)))
	assert.Equal(t, "x_1 50/50!", c.grades(t, first, mended), "one file changes one problem")
	assert.Equal(t, "x_1 50/50!", c.grades(t, first, mended, first), "the old download does not undo it")

	before, after := run(work("s01", 100, 100)), run(work("s01", 0, 100))
	assert.Equal(t, "s01 50/50", c.grades(t, before, after, before), "a folder that goes back to earlier code")
}

func TestExceptionsShowBesideWhatWasEarned(t *testing.T) {
	g, err := course{roster: "id\ns01\ns02", students: "  s01: {score: 42, days_late: 1, note: in person}\n  s02: {score: 0}"}.try(t, run(work("s01", 100, 100)))
	require.NoError(t, err)
	assert.Equal(t, "42/50", g.Students[0].Grade())
	assert.Equal(t, new(50.0), g.Students[0].Earned)
	assert.Equal(t, []string{"The instructor counts 1 day late.", "1 day late: 10% off, which is 5.", "The instructor set the score to 42; it would be 45.", "Note: in person"}, g.Students[0].Adjustments)
	assert.Equal(t, "0/50", g.Students[1].Grade())
}

func TestMistakesAreFoundBeforeGrading(t *testing.T) {
	for students, want := range map[string]string{
		"  so1: {score: 1}":                                `lab.yaml:7: no student has the id "so1"; the nearest is "s01"`,
		"  s01: {partners: [s2]}":                          `lab.yaml:7: no student has the id "s2"; the nearest is "s02"`,
		"  s01: {score: 1}\n  101: {score: 2}":             `lab.yaml:8: "101" and "s01" on line 7 are one student`,
		"  s01: {partners: [s02]}\n  s02: {partners: s01}": `lab.yaml:7: "s02" has partners too`,
		"  s02: {work: s1}":                                `lab.yaml:7: no work has the id "s1"; the nearest is "s01"`,
	} {
		_, err := course{roster: "id,student id\ns01,101\ns02,102", students: students}.try(t, run(&labs.Work{ID: "s01"}))
		assert.ErrorContains(t, err, want)
	}

	other := work("s01", 100, 100)
	other.Answers["a"] = labs.Answer{Rules: labs.Rules{Seed: 7}}
	_, err := course{}.try(t, run(other), run(&labs.Work{ID: "s02"}))
	assert.ErrorContains(t, err, "was graded with another seed")
}
