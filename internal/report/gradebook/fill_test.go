package gradebook

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/report/reporttest"
	"github.com/synclab-kit/synclab/internal/result"
)

const (
	english = "Identifier,Full name,Status,Group,Grade,Maximum Grade,Grade can be changed,Last modified (grade),Feedback comments\n"
	german  = "ID,Vollständiger Name,Status,Gruppe,Bewertung,Bestwertung,Bewertung kann geändert werden,Zuletzt geändert (Bewertung),Kommentar\n"
)

// folder is the work in Moodle's folder NAME_NUMBER.
func folder(name, number string, score int) result.Submission {
	sub := reporttest.Right(name + "_" + number)
	sub.Score, sub.Student = &score, &result.Student{Platform: MoodlePlatform, Name: name, UserID: number}
	return sub
}

// column fills in a sheet, and returns one column and the notes.
func column(t *testing.T, n int, sheet string, class ...result.Submission) (cells []string, notes string) {
	t.Helper()
	w, err := ParseWorksheet([]byte(sheet))
	require.NoError(t, err)
	var b strings.Builder
	_, all, err := w.Fill(&b, class, nil)
	require.NoError(t, err)
	for _, row := range cellsOf(t, b.String())[1:] {
		cells = append(cells, row[n])
	}
	return cells, strings.Join(all, "\n")
}

func TestAPersonsGradeStays(t *testing.T) {
	const rows = `Participant 1,S One,,,15.50,20,Yes,-,
Participant 2,S Two,,,0,20,Yes,-,
Participant 3,S Three,,,7,20,No,-,
Participant 4,S Four,,,,20,No,-,
Participant 5,S Five,,,"20,00",20,Yes,-,
Participant 6,S Six,,,,20,Yes,-,
`
	var class []result.Submission
	for i, name := range strings.Fields("One Two Three Four Five Six") {
		class = append(class, folder("S "+name, string(rune('1'+i)), 100))
	}
	for _, sheet := range []string{english + rows, german + strings.NewReplacer("Yes", "Ja", "No", "Nein").Replace(rows)} {
		grades, notes := column(t, 4, sheet, class...)
		assert.Equal(t, []string{"15.50", "0", "7", "", "20,00", "20"}, grades)
		assert.Contains(t, notes, "Participant 1 (S One) keeps 15.50, which was already entered; the grader gives 20")
		assert.Contains(t, notes, "(S Two) keeps 0")
		assert.Contains(t, notes, "(S Three) is locked, and keeps 7")
		assert.Contains(t, notes, "(S Four) is locked, and stays without a grade")
		assert.NotContains(t, notes, "S Five")
	}
}

func TestFeedbackIsNotChanged(t *testing.T) {
	comments, _ := column(t, 8, english+"Participant 1,,,,,20,Yes,-,-2 for style\nParticipant 2,,,,,20,Yes,-,+1\n")
	assert.Equal(t, []string{"-2 for style", "+1"}, comments)
}

func TestLateness(t *testing.T) {
	for status, want := range map[string]bool{
		"Submitted for grading":                                                   false,
		"Submitted for grading - Graded":                                          false,
		"Submitted for grading - 2 hours early":                                   false,
		"Submitted for grading - Extension granted until: 1 May 2026, 9:00 AM":    false,
		"No submission - Assignment is overdue by: 2 days":                        false,
		"Submitted for grading - 1 day 2 hours late - Graded":                     true,
		"Draft (not submitted) - 5 secs late - Extension granted until: 1.5.2026": true,
		"Zur Bewertung abgegeben - 2 Stunden 5 Minuten später":                    true,
		"Enviado - '3 dias' atrasado":                                             true,
	} {
		for _, head := range []string{english, german} {
			w, err := ParseWorksheet([]byte(head + `Participant 1,Late Name,"` + status + `",,,20,Yes,-,late`))
			require.NoError(t, err)
			late, err := w.Late([]result.Submission{folder("Late Name", "1", 100)})
			require.NoError(t, err)
			assert.Equal(t, map[string]bool{"Late Name_1": want}, late, status)
		}
	}
}

func TestASheetThatMatchesNobody(t *testing.T) {
	w, err := ParseWorksheet([]byte(english + "Participant 1,S One,,,,20,Yes,-,"))
	require.NoError(t, err)
	for want, sub := range map[string]result.Submission{
		"no submission is named as in a Moodle download": reporttest.Right("s01"),
		"download both from the same one":                folder("S One", "2", 100),
		"but not the name":                               folder("Team 9", "1", 100),
	} {
		_, err := w.Late([]result.Submission{sub})
		assert.ErrorContains(t, err, want)
	}
}

func TestTeamsGoByName(t *testing.T) {
	const rows = `Participant 1,Ann,,Red_1,,100,Yes,-,
Participant 2,Bo,,Blue,,100,Yes,-,
Participant 3,Cy,,Red_1,,100,Yes,-,
Participant 4,Di,,Green,,100,Yes,-,
`
	// Each group's number is that of a participant in another.
	class := []result.Submission{folder("Red 1", "2", 90), folder("Blue", "1", 40), folder("Gone", "4", 10)}
	for _, head := range []string{english, german, strings.Replace(german, "Gruppe", "Hópur", 1)} {
		grades, notes := column(t, 4, head+rows, class...)
		assert.Equal(t, []string{"90", "40", "90", ""}, grades)
		assert.Contains(t, notes, "Gone_4 has the number of Participant 4 (Di), but not the name")
	}

	grades, _ := column(t, 4, english+rows, folder("Ann", "1", 90), folder("Blue-Bo", "2", 40), folder("Di", "3", 10))
	assert.Equal(t, []string{"90", "40", "", ""}, grades, "individuals in groups go by number, if it is not plainly another's")

	grades, notes := column(t, 4, english+rows, folder("Blue", "7", 90), folder("Blue", "8", 40))
	assert.Equal(t, []string{"", "", "", ""}, grades)
	assert.Contains(t, notes, "both Blue_7 and Blue_8 fit")
}
