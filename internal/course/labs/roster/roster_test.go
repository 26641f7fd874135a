package roster_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/synclab-kit/synclab/internal/course/labs/roster"
)

func TestHoweverItIsSaved(t *testing.T) {
	const plain = "id,name\ns01,Étudiant Un\ns02,Student Two\n"
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(plain, ",", "\t"))
	require.NoError(t, err)
	for _, text := range []string{
		plain, wide,
		"\ufeff" + strings.ReplaceAll(plain, "\n", "\r\n"),
		strings.Replace(plain, "É", "\xc9", 1),
		"sep=;\nOperating Systems, spring;\n;\n ID ; Name \n\n's01;\"Étudiant Un\"\ns02;Student\u00a0Two;;\ns02;Student Two\n;\n",
	} {
		r, err := roster.Parse("roster.csv", []byte(text))
		require.NoError(t, err, text)
		assert.Equal(t, []roster.Student{{ID: "s01", IDs: []string{"s01"}, Name: "Étudiant Un"}, {ID: "s02", IDs: []string{"s02"}, Name: "Student Two"}}, r.Students, text)
	}
}

func TestExports(t *testing.T) {
	for platform, text := range map[string]string{
		roster.Canvas: "Student,ID,SIS User ID,SIS Login ID,Section,Lab (9)\n,,,,,Manual Posting\nMögliche Punkte,,,,,50\n    Points Possible,,,,,50\n" +
			"\"One, Student\",5001,101,s01,A,\n\"Student, Test\",9,,f00d,A,\n",
		roster.Blackboard:  "\"Last Name\"\t\"First Name\"\t\"Username\"\t\"Student ID\"\t\"Last Access\"\t\"Availability\"\nOne\tStudent\ts01\t101\t\tYes\n",
		roster.Brightspace: "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n#101,#s01,One,Student,#\n",
		"":                 "First name,Last name,ID number,Institution,Username,Email address\nStudent,One,101,,s01,s01@example.edu\n",
	} {
		r, err := roster.Parse("roster.csv", []byte(text))
		require.NoError(t, err, text)
		require.Len(t, r.Students, 1, text)
		assert.Equal(t, platform, r.Platform)
		assert.Equal(t, "s01", r.Students[0].ID)
		assert.Contains(t, r.Students[0].IDs, "101")
		assert.Contains(t, roster.Spellings(r.Students[0].Name), "studentone")
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"name,studnet id\nOne,1":          `roster.csv:1: no column is named as an id; the nearest to "studnet id" is "studentid"`,
		"id,name\ns01,One\nS01,Two":       `roster.csv:3: the id "S01" is on line 2 too`,
		"id,name\n,One\ns02,Two":          "roster.csv:2: this row has no id",
		"id,name\n1.2E+11,One":            "roster.csv:2: a spreadsheet has rounded the id",
		"name,id\nOne, Student,s01":       "roster.csv:2: this row has 3 cells",
		"id,name\ns01,\"One\ns02,Two\n":   "roster.csv:2: a quotation mark is not closed",
		"id,name\n":                       "roster.csv:1: there is no student",
		"PK\x03\x04 and the rest of xlsx": "this is a workbook",
	} {
		_, err := roster.Parse("roster.csv", []byte(text))
		assert.ErrorContains(t, err, want)
	}
}
