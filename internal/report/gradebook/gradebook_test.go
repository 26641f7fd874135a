package gradebook

import (
	"encoding/csv"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/synclab-kit/synclab/internal/report/reporttest"
	"github.com/synclab-kit/synclab/internal/result"
)

func cellsOf(t *testing.T, text string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(text, byteOrderMark))).ReadAll()
	require.NoError(t, err)
	return rows
}

func TestGrades(t *testing.T) {
	var b strings.Builder
	require.NoError(t, Grades(&b, append(reporttest.Class(4), reporttest.Hostile(reporttest.Nasty))))
	rows := cellsOf(t, b.String())
	assert.Equal(t, "id name user_id status score max late basics exclusion wakeup wide sleeps classified-id cause", strings.Join(rows[0], " "))
	assert.Equal(t, "s02|Élève 2|1002|graded|50|100|late|10|25|0|0|15|0", strings.Join(rows[2][:13], "|"))
	assert.Equal(t, []string{"rejected", "0"}, rows[3][3:5])
	assert.Equal(t, []string{"error", ""}, rows[4][3:5])
	assert.True(t, strings.HasPrefix(rows[5][0], `'=1+1\x1b`), rows[5][0])
	assert.Equal(t, rows[5][0], rows[5][1])
}

func TestSpreadsheetIsGradesAfterAByteOrderMark(t *testing.T) {
	var plain, marked strings.Builder
	require.NoError(t, Grades(&plain, reporttest.Class(2)))
	require.NoError(t, Spreadsheet(&marked, reporttest.Class(2)))
	assert.True(t, strings.HasPrefix(plain.String(), "id,"))
	assert.Equal(t, "\xEF\xBB\xBF"+plain.String(), marked.String())
}

func TestCanvas(t *testing.T) {
	var b strings.Builder
	notes, err := Canvas(&b, "Lab 2, locks", append(reporttest.Class(4), reporttest.Right("stray")))
	require.NoError(t, err)
	assert.Equal(t, `Student,ID,SIS User ID,SIS Login ID,Section,"Lab 2, locks"
Points Possible,,,,,100
Élève 1,1001,,,,100
Élève 2,1002,,,,50
Élève 3,1003,,,,0
Élève 4,1004,,,,
`, b.String())
	assert.Equal(t, []string{"the download gives no Canvas user ID, so there is no row, for stray"}, notes)
}

func sample(t *testing.T) string {
	data, err := os.ReadFile("testdata/worksheet.csv")
	require.NoError(t, err)
	return strings.ReplaceAll(strings.TrimPrefix(string(data), byteOrderMark), "\r\n", "\n")
}

func fill(t *testing.T, sheet string) (rows [][]string, notes []string) {
	t.Helper()
	class := []result.Submission{reporttest.Right("s01"), reporttest.Wrong("s02"), reporttest.Broken("s03"), reporttest.Right("s09")}
	for i, id := range []string{"11", "12", "13", "1"} {
		class[i].Student = &result.Student{Platform: MoodlePlatform, UserID: id}
	}
	w, err := ParseWorksheet([]byte(sheet))
	require.NoError(t, err)
	var b strings.Builder
	_, notes, err = w.Fill(&b, class, Given{"s02": {15}})
	require.NoError(t, err)
	return cellsOf(t, b.String()), notes
}

func TestWorksheetChangesOnlyGrades(t *testing.T) {
	want := cellsOf(t, sample(t))
	want[1][4], want[2][4], want[3][1] = "20", "10", "'=Trois()"
	rows, notes := fill(t, byteOrderMark+sample(t))
	assert.Equal(t, want, rows)
	assert.Equal(t, []string{
		"Participant 12 (Élève Deux) gets 10 in place of 3.00, which an earlier run gave",
		"the worksheet has no row for s09", "no submission, so no change, in 1 row: Participant 14",
	}, notes)
}

func TestWorksheetHoweverItWasSaved(t *testing.T) {
	sheet := sample(t)
	separated := func(separator rune) string {
		var b strings.Builder
		w := csv.NewWriter(&b)
		w.Comma = separator
		require.NoError(t, w.WriteAll(cellsOf(t, sheet)))
		return b.String()
	}
	encoded := func(e encoding.Encoding, text string) string {
		text, err := e.NewEncoder().String(text)
		require.NoError(t, err)
		return text
	}
	want, _ := fill(t, sheet)
	for name, saved := range map[string]string{
		"CRLF":               strings.ReplaceAll(sheet, "\n", "\r\n"),
		"CR":                 strings.ReplaceAll(sheet, "\n", "\r"),
		"semicolons":         "sep=;\n" + separated(';'),
		"Unicode text":       encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), separated('\t')),
		"UTF-16 without BOM": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), sheet),
		"title, blank rows":  "Lab 2,,,\n\n" + sheet + ",,,,,,,,,\n\n",
		"short rows":         strings.ReplaceAll(sheet, ",\n", "\n"),
		"extra empty cells":  strings.ReplaceAll(sheet, "\n", ",,\n"),
	} {
		rows, _ := fill(t, saved)
		assert.Equal(t, want, rows, name)
	}

	german := strings.NewReplacer("Identifier", "ID", "Participant ", "Teilnehmer/in", "Maximum Grade", "Bestwertung",
		";Grade;", ";Bewertung;", ".00", ",00", ".50", ",50").Replace(separated(';'))
	rows, _ := fill(t, "Labor 2;;;\n"+strings.Replace(german, "\n", "\n;;;;Punkte;Punkte\n", 1))
	assert.Equal(t, []string{"Bewertung", "20"}, []string{rows[0][4], rows[1][4]}, "rows above and below the header")

	rows, notes := fill(t, encoded(charmap.Windows1252, german))
	assert.Equal(t, []string{"Bewertung", "20", "10", "7,50", ""}, []string{rows[0][4], rows[1][4], rows[2][4], rows[3][4], rows[4][4]})
	assert.Equal(t, "\xc9l\xe8ve Un", rows[1][1], "the code page is kept, not guessed")
	assert.Contains(t, notes[0], `column 5, "Bewertung"`)
	assert.Contains(t, notes[1], "not UTF-8")
}

func TestWorksheetRefusals(t *testing.T) {
	sheet := sample(t)
	for want, saved := range map[string]string{
		"Download grading worksheet":       "ID,Score\n1001,1\n",
		"workbook":                         "PK\x03\x04",
		"lines 2 and 3 are both for":       strings.Replace(sheet, "Participant 12", "Participant 11", 1),
		"graded on a scale":                strings.Replace(sheet, "Maximum Grade", "Scale", 1),
		`no "Grade" column`:                strings.Replace(sheet, ",Grade,", ",Mark,", 1),
		"line 3 has a quotation mark":      strings.Replace(sheet, `Deux"`, "Deux", 1),
		"line 3 has 11 cells":              strings.Replace(sheet, `"Élève Deux"`, "Deux, Élève", 1),
		`line 2: the maximum grade "1.000`: strings.Replace(sheet, "20.00", "1.000", 1),
	} {
		_, err := ParseWorksheet([]byte(saved))
		assert.ErrorContains(t, err, want)
	}
}

func FuzzWorksheet(f *testing.F) {
	f.Add([]byte("Identifier,Grade,Maximum grade\nParticipant 1,,100\n"))
	f.Add([]byte("ID;Name;Note;Max\nTeilnehmer/in1;a;;10,00\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		w, err := ParseWorksheet(data)
		if err != nil {
			return
		}
		sub := reporttest.Right("s01")
		sub.Student = &result.Student{Platform: MoodlePlatform, UserID: "1"}
		var b strings.Builder
		_, _, err = w.Fill(&b, []result.Submission{sub}, nil)
		require.NoError(t, err)
		assert.Len(t, cellsOf(t, b.String()), len(w.rows)+1)
	})
}
