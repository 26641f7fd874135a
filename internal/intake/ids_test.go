package intake_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/intake"
)

// answers gives each name an answer that has the name for its mark.
func answers(names ...string) files {
	f := files{}
	for _, name := range names {
		f[name] = answer(name)
	}
	return f
}

func assertStops(t *testing.T, f files, flags ...string) {
	t.Helper()
	for form, path := range f.forms(t) {
		_, err := intake.Class(path, intake.Options{})
		require.ErrorAs(t, err, new(intake.AmbiguousError), form)
		for _, flag := range flags {
			assert.ErrorContains(t, err, flag, form)
		}
	}
}

func classOf(t *testing.T, f files, options intake.Options) []intake.Entry {
	t.Helper()
	entries, err := intake.Class(f.onDisk(t), options)
	require.NoError(t, err)
	return entries
}

func ids(entries []intake.Entry) (all []string) {
	for _, e := range entries {
		all = append(all, e.ID)
	}
	return all
}

func TestNamesThatOnlyLookLikeCanvas(t *testing.T) {
	for _, names := range [][]string{
		{"lab_3_1001_buffer.go", "lab_3_1002_buffer.go", "lab_3_1003_buffer.go"},
		{"lab_3_1001_ada.go", "lab_3_1002_bob.go"},
		{"hw_1001_3_buffer.go", "hw_1002_3_buffer.go"},
		{"hw_4_1003_buffer.go", "lab_3_1001_buffer.go", "lab_3_1002_buffer.go"},
		{"s01_2024_10_buffer.go", "s02_2024_10_buffer.go"},
		{"2024_1001_buffer.go", "2024_1002_buffer.go"},
		{"2024_1001_ada.go", "2024_1002_bob.go"},
		{"lab_3_1001_buffer.go", "s02.go"},
	} {
		t.Run(names[0], func(t *testing.T) {
			assertStops(t, answers(names...), "--layout plain")
			var expected []row
			for _, name := range names {
				expected = append(expected, row{id: name, outcome: name})
			}
			assert.Equal(t, expected, rowsWith(t, answers(names...).onDisk(t), intake.Options{Layout: intake.Plain}))
		})
	}
	one := files{"one_11_900_buffer.go": answer("a"), "one_11_901_help.go": helper}
	assertStops(t, one, "--layout canvas")
	assert.Equal(t, []row{{"one_11", "a helper", student("canvas", "one", "11")}}, rowsWith(t, one.onDisk(t), intake.Options{Layout: intake.Canvas}))
	assert.Equal(t, []string{"lab_03_1001_b.go", "lab_03_1002_b.go"}, ids(classOf(t, answers("lab_03_1001_b.go", "lab_03_1002_b.go"), intake.Options{})))
}

func TestCanvasGroupsThatEndInANumber(t *testing.T) {
	teams := files{"team_1_5001_9001_x.go": answer("a"), "team_2_5002_9002_x.go": answer("b")}
	assertStops(t, teams, "user 1 (add --layout canvas)", "user 5001 of a group team_1 (--layout canvas-groups)")
	expected := []row{{"team_1_5001", "a", student("canvas", "team_1", "5001")}, {"team_2_5002", "b", student("canvas", "team_2", "5002")}}
	assert.Equal(t, expected, rowsWith(t, teams.onDisk(t), intake.Options{Layout: intake.CanvasGroups}))

	numbered := files{"one_5001_9001_8000_x.go": answer("a"), "two_5002_9002_x.go": answer("b")}
	assertStops(t, numbered, "--layout canvas")
	assert.Equal(t, []string{"one_5001", "two_5002"}, ids(classOf(t, numbered, intake.Options{Layout: intake.Canvas})))

	// The size of the other attachments' numbers leaves one reading.
	assertClass(t, files{
		"one_5003_7009003_1_x.go": answer("c"), "team_1_5001_7009001_x.go": answer("a"), "team_2_LATE_5002_7009002_x.go": answer("b"),
	},
		row{"one_5003", "c", student("canvas", "one", "5003")},
		row{"team_1_5001", "a", student("canvas", "team_1", "5001")},
		row{"team_2_5002", "b", late(student("canvas", "team_2", "5002"))},
	)
}

func TestCanvasQuiz(t *testing.T) {
	assertClass(t, files{
		"one_ada5001_question_77_9001_buffer.go": answer("a"),
		"one_ada5001_question_78_9005_buffer.go": code("queue", "other question", "func New() {}"),
		"two_bob5002_question_77_9002_buffer.go": answer("b"),
		"_5003_question_77_9003_buffer.go":       answer("c"),
	},
		row{"5003", "c", student("canvas", "", "5003")},
		row{"one_ada_5001", "a", student("canvas", "one_ada", "5001")},
		row{"two_bob_5002", "b", student("canvas", "two_bob", "5002")},
	)
	unclear := classOf(t, answers("s015001_question_7_91_b.go", "team_25002_question_7_92_b.go", "u15003_question_7_93_b.go", "u25004_question_7_94_b.go"), intake.Options{})
	require.Len(t, unclear, 4)
	for _, e := range unclear {
		assert.Empty(t, e.Student.UserID, e.ID)
		assert.Contains(t, review(t, e), "enter this grade by hand")
	}
}

func TestANumberAloneMergesNobody(t *testing.T) {
	moodle := files{
		"Team A_7_assignsubmission_file/b.go": answer("team"), "Student One_7_assignsubmission_file/b.go": answer("one"),
		"Default group_assignsubmission_file_b.go": answer("default"), "Default group_assignsubmission_file_c.go": helper,
	}
	assertClass(t, moodle,
		row{"Default group", "default helper", student("moodle", "Default group", "")},
		row{"Student One_7", "one", student("moodle", "Student One", "7")},
		row{"Team A_7", "team", student("moodle", "Team A", "7")},
	)
	assert.Contains(t, review(t, classOf(t, moodle, intake.Options{})[1]), "2 rows have the user id 7")
	assert.Len(t, classOf(t, answers("7-31 - Alex - Sep 24, 2024 926 PM/b.go", "7-32 - Alex - Sep 25, 2024 926 PM/b.go"), intake.Options{}), 2)
}

func TestBlackboardInDoubt(t *testing.T) {
	const first, second = "Lab_s_01_attempt_2024-09-24-09-00-00", "Lab_s_01_attempt_2024-09-24-21-00-00"
	bare := classOf(t, answers(first+"_b.go", "Lab_s_02_attempt_2024-09-24-09-00-00_b.go"), intake.Options{})
	assert.Contains(t, review(t, bare[0]), "No receipt says where the user name begins in Lab_s_01")

	const receipt = "Name: Student One (s_01)\n"
	comment := classOf(t, files{first + "_b.go": answer("a"), second + ".txt": receipt}, intake.Options{})
	assert.Contains(t, review(t, comment[0]), "the download has an earlier one")
	lost := classOf(t, files{first + "_b.go": answer("a"), second + ".txt": receipt + "\tFilename: " + second + "_b.go\n"}, intake.Options{})
	assert.Equal(t, "error: the download lacks the files that the receipt lists", outcome(t, lost[0]))
}

func TestSections(t *testing.T) {
	in := func(one, two string) files {
		return files{one + "/s01/b.go": answer("a"), one + "/s02.go": answer("b"), one + "/alex/b.go": answer("c"), two + "/alex/b.go": answer("d")}
	}
	expected := func(one, two string) []row {
		return []row{{id: one + "/alex", outcome: "c"}, {id: two + "/alex", outcome: "d"}, {id: "s01", outcome: "a"}, {id: "s02.go", outcome: "b"}}
	}
	assertClass(t, in("Sec A", "Section 2"), expected("Sec A", "Section 2")...)
	assertStops(t, in("mon", "pm"), "--sections", "--layout plain")
	for form, path := range in("mon", "pm").forms(t) {
		assert.Equal(t, expected("mon", "pm"), rowsWith(t, path, intake.Options{Sections: true}), form)
	}
	plain := classOf(t, in("mon", "pm"), intake.Options{Layout: intake.Plain})
	assert.Equal(t, []string{"mon", "pm"}, ids(plain))
	assert.Contains(t, review(t, plain[0]), "If this folder holds several students")
	assert.Equal(t, []string{"s01", "s02"}, ids(classOf(t, answers("mon/s01/b.go", "mon/s02/b.go"), intake.Options{Sections: true})))

	assertClass(t, files{
		"mon.zip": files{"one_11_900_b.go": answer("a"), "two_12_901_b.go": answer("b")}.zip(t), "tue/three_13_902_b.go": answer("c"),
	}, row{"one_11", "a", student("canvas", "one", "11")}, row{"three_13", "c", student("canvas", "three", "13")}, row{"two_12", "b", student("canvas", "two", "12")})
}

func TestStudentsFoldersAreNoSections(t *testing.T) {
	for _, f := range []files{
		answers("s01/buffer/b.go", "s01/queue/q.go", "s02/buffer/b.go", "s02/queue/q.go", "s03/b.go"),
		answers("s01/v1/b.go", "s01/v2/b.go", "s02/b.go", "s03/b.go"),
		answers("s01/one_11_900_b.go", "s02/b.go", "s03/b.go"),
		answers("s01/a.go", "s02/c.go", "s03/e.go").with(files{"s01/b.go": helper, "s02/d.go": helper}),
	} {
		assert.Equal(t, []string{"s01", "s02", "s03"}, ids(classOf(t, f, intake.Options{})))
	}
}

func TestTheGradersOwnFilesAreNoStudents(t *testing.T) {
	reports := files{"run.json": "", "results.json": "", "index.html": "", "pages/s01.html": ""}
	class := answers("s01/b.go", "s02.go").with(files{"s03/notes.pdf": ""})
	for name, c := range map[string]struct {
		more files
		own  string
	}{
		"an earlier --out":     {reports.under("grades/"), ""},
		"deeper down":          {reports.under("grades/lab1/"), ""},
		"unfinished":           {files{"grades/.synclab-lock": ""}, ""},
		"the class itself":     {reports, ""},
		"in a student's":       {reports.under("s01/"), "s01"},
		"about to be written":  {files{"grades/notes.txt": ""}, "grades/lab1"},
		"a worksheet as input": {files{"sheet.csv": ""}, "sheet.csv"},
	} {
		dir := class.with(c.more).onDisk(t)
		entries, err := intake.Class(dir, intake.Options{Own: []string{filepath.Join(dir, c.own)}})
		require.NoError(t, err, name)
		assert.Equal(t, []string{"s01", "s02.go", "s03"}, ids(entries), name)
	}
}

func TestMatch(t *testing.T) {
	class := classOf(t, answers("sec1/ada.lovelace/b.go", "sec1/alex.go", "sec1/s01.go", "sec2/alex.go", "sec2/S02.GO.txt").
		with(files{"sec2/s03.tar.gz": ""}), intake.Options{})
	class = append(class, classOf(t, answers("one_11_900_b.go"), intake.Options{})...)
	for id, expected := range map[string][]string{
		"s01": {"s01.go"}, "s01.go": {"s01.go"}, "s02": {"S02.GO.txt"}, "S03": {"s03.tar.gz"}, "11": {"one_11"}, "ada": nil, "": nil,
		"ada.lovelace": {"ada.lovelace"}, "alex": {"sec1/alex.go", "sec2/alex.go"}, "sec2/alex": {"sec2/alex.go"},
	} {
		var found []string
		for _, i := range intake.Match(class, id) {
			found = append(found, class[i].ID)
		}
		assert.Equal(t, expected, found, id)
	}
}
