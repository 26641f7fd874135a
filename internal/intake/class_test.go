package intake_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/synclab-kit/synclab/internal/intake"
	"github.com/synclab-kit/synclab/internal/result"
)

const onlyHas = "missing: no Go file was found; the submission has "

func assertClass(t *testing.T, f files, expected ...row) {
	t.Helper()
	for form, path := range f.forms(t) {
		assert.Equal(t, expected, rows(t, path), form)
	}
}

func student(platform, name, id string) result.Student {
	return result.Student{Platform: platform, Name: name, UserID: id}
}

func late(s result.Student) result.Student {
	s.Late = true
	return s
}

func TestCanvas(t *testing.T) {
	assertClass(t, files{
		"one_11_900_buffer.go":          answer("old"),
		"one_11_901_help.go":            code("buffer", "old-helper", "func help() {}"),
		"one_11_1000_buffer-1.go":       answer("new"),
		"one_11_1001_help-1.go":         code("buffer", "helper", "func help() {}"),
		"one_11_1002_buffer_test-1.go":  answer("test"),
		"tw_ø_LATE_12_903_1_x.tar-1.gz": gzipped(t, files{"lab/buffer.go": answer("b")}.tar(t)),
		"three_13_text.html":            "",
		"four_LATE_14_link.html":        "",
		"LATE_anon_15_904_lab.zip":      files{"b.go": answer("old")}.zip(t),
		"LATE_anon_15_905_lab-1.zip":    files{"c.go": answer("c")}.zip(t),
		"16_906_part-1.go":              answer("d"),
		"16_907_part-2.go":              code("buffer", "helper", "func help() {}"),
		"stray.pdf":                     "",
	},
		row{"16", "d helper", student("canvas", "", "16")},
		row{"anon_15", "c", late(student("canvas", "", "15"))},
		row{"four_14", onlyHas + "link.html", late(student("canvas", "four", "14"))},
		row{"one_11", "new helper", student("canvas", "one", "11")},
		row{id: "stray.pdf", outcome: onlyHas + "stray.pdf"},
		row{"three_13", onlyHas + "text.html", student("canvas", "three", "13")},
		row{"tw_ø_12", "b", late(student("canvas", "tw_ø", "12"))},
	)
}

func TestMoodle(t *testing.T) {
	assertClass(t, files{
		"Student One_21_assignsubmission_file/lab/buffer.go":         answer("a"),
		"Student One_21_assignsubmission_onlinetext/onlinetext.html": "",
		"Student Two_22_assignsubmission_file_/buffer.go":            answer("b"),
		"Student Two_23_assignsubmission_file_my_buffer.go":          answer("c"),
		"Participant_24_assignsubmission_onlinetext_onlinetext.html": "",
	},
		row{"Participant_24", onlyHas + "onlinetext.html", student("moodle", "", "24")},
		row{"Student One_21", "a", student("moodle", "Student One", "21")},
		row{"Student Two_22", "b", student("moodle", "Student Two", "22")},
		row{"Student Two_23", "c", student("moodle", "Student Two", "23")},
	)
}

func TestBlackboard(t *testing.T) {
	assertClass(t, files{
		"Lab_3_s_01_attempt_2024-09-24-09-00-00_old.go":    answer("old"),
		"Lab_3_s_01_attempt_2024-09-24-21-00-00_buffer.go": answer("a"),
		"Lab_3_s_01_attempt_2024-09-24-21-00-00.txt":       "Name: Student One (s_01)\r\nAssignment: Lab_3\r\n",
		"Lab_3_s_02_attempt_2024-09-24-21-00-00.txt":       "",
	},
		row{"s_01", "a", student("blackboard", "Student One", "s_01")},
		row{"s_02", "missing: no Go file was found; the submission is empty", student("blackboard", "", "s_02")},
	)
	assertClass(t, files{
		"Lab_3_s01_attempt_2024-09-24-21-00-00_b.go":  answer("a"),
		"Lab_3_t_02_attempt_2024-09-24-21-00-00_b.go": answer("b"),
	},
		row{"s01", "a", student("blackboard", "", "s01")},
		row{"t_02", "b", student("blackboard", "", "t_02")},
	)
}

func TestBrightspace(t *testing.T) {
	assertClass(t, files{
		"31-7 - Student One - Sep 24, 2024 1226 PM/buffer.go":   answer("noon"),
		"31-7 - Student One - Sep 24, 2024 926 PM/buffer.go":    answer("evening"),
		"31-7 - Student One - Sep 3, 2024 1159 PM/buffer.go":    answer("weeks before"),
		"32-7 - Student Two-B - Oct 1, 2024 105 AM - buffer.go": answer("b"),
		"32-7 - Student Two-B - Sep 30, 2024 105 AM - old.go":   answer("old"),
		"index.html": "",
	},
		row{"Student One_31", "evening", student("brightspace", "Student One", "31")},
		row{"Student Two-B_32", "b", student("brightspace", "Student Two-B", "32")},
	)
	unreadable := files{"31-7 - One - 24 déc. 2024 2126/b.go": answer("a"), "31-7 - One - 24 Oct 2024 2126/b.go": answer("b")}
	assert.Contains(t, rows(t, unreadable.onDisk(t))[0].outcome, "ambiguous")
}

func TestGradescope(t *testing.T) {
	assertClass(t, files{
		"submission_metadata.yml": `---
submission_9:
  :submitters:
  - &one {":name": Student One, ":sid": 0123, ":email": s01@example.edu}
  :created_at: 2024-09-24 22:00:00.000000000 +02:00
submission_10:
  :submitters:
  - *one
  - :name: Student Two
    :sid:
    :email: s02@example.edu
  :created_at: 2024-09-24 21:26:00.123456000 Z
  :score: 0.0
submission_11:
  :submitters:
submission_12:
  :submitters: [{":name": Student Three, ":sid": s03}]
`,
		"submission_9/b.go": answer("old"), "submission_10/b.go": answer("pair"),
		"submission_11/b.go": answer("nobody"), "submission_13/b.go": answer("unlisted"),
	},
		row{"0123", "pair", student("gradescope", "Student One", "0123")},
		row{"s02@example.edu", "pair", student("gradescope", "Student Two", "s02@example.edu")},
		row{"s03", "error: the download lacks the folder submission_12, which its metadata lists", student("gradescope", "Student Three", "s03")},
		row{"submission_11", "nobody", student("gradescope", "", "")},
		row{id: "submission_13", outcome: "unlisted"},
	)
}

func TestPlainFoldersAndClones(t *testing.T) {
	clone := files{"go.mod": "", ".git/HEAD": "", "buffer/buffer.go": answer("a"), "queue/queue.go": code("queue", "q", answerBody)}.under("s01/")
	for _, only := range []files{clone, {"s01/buffer.go": answer("a")}, {"s01/buffer/buffer.go": answer("a")}} {
		assert.Equal(t, []row{{id: "s01", outcome: "a"}}, rows(t, only.onDisk(t)))
		assert.Equal(t, []row{{id: "s01", outcome: "a"}}, rows(t, saved(t, "class.zip", only.zip(t))))
	}

	clone["s02.zip"], clone["s03.go"], clone["s04/notes.md"] = files{"b.go": answer("b")}.zip(t), answer("c"), ""
	assertClass(t, clone, row{id: "s01", outcome: "a"}, row{id: "s02.zip", outcome: "b"},
		row{id: "s03.go", outcome: "c"}, row{id: "s04", outcome: onlyHas + "notes.md"})

	assertClass(t, files{"lab_1_2_s01.go": answer("a"), "lab_1_2_s02.go": answer("b")},
		row{id: "lab_1_2_s01.go", outcome: "a"}, row{id: "lab_1_2_s02.go", outcome: "b"})
	assertClass(t, files{"lab_1_2_s01/b.go": answer("a"), "lab_1_2_s02/b.go": answer("b")},
		row{id: "lab_1_2_s01", outcome: "a"}, row{id: "lab_1_2_s02", outcome: "b"})
}

func TestADownloadLeftZippedInAFolder(t *testing.T) {
	dir := files{"submissions.zip": files{"one_11_900_b.go": answer("a")}.zip(t), "notes.txt": ""}.onDisk(t)
	assert.Equal(t, []row{{id: "notes.txt", outcome: onlyHas + "notes.txt"}, {"one_11", "a", student("canvas", "one", "11")}}, rows(t, dir))
}

func TestIDsAreUniqueAndPrintable(t *testing.T) {
	f := files{"S01/b.go": answer("a"), "s01/b.go": answer("b"), "s01~2/b.go": answer("c"), "\x1b[2J/b.go": answer("d"), "s\x81/b.go": answer("e")}
	assert.Equal(t, []row{
		{id: "S01", outcome: "a"}, {id: "_[2J", outcome: "d"}, {id: "s01~2", outcome: "c"}, {id: "s01~3", outcome: "b"}, {id: "sü", outcome: "e"},
	}, rows(t, saved(t, "class.zip", f.zip(t))))
}

func TestWhatIsNoClassIsAnError(t *testing.T) {
	for path, message := range map[string]string{
		t.TempDir():                                        "holds no submissions",
		filepath.Join(t.TempDir(), "absent"):               "absent",
		saved(t, "s01.go", answer("a")):                    "is not a class",
		saved(t, "class.zip", "<html>"):                    "cannot be opened",
		files{"submission_metadata.yml": "a: ["}.onDisk(t): "submission_metadata.yml: yaml: line 1",
	} {
		_, err := intake.Class(path, intake.Options{})
		assert.ErrorContains(t, err, message)
	}
}
