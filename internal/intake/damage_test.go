package intake_test

import (
	"archive/zip"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/intake"
	"github.com/synclab-kit/synclab/internal/result"
)

// handedIn is all that a row's score and place in the gradebook depend on.
type handedIn struct {
	id      string
	student *result.Student
	answer  intake.Answer
	err     error
}

func readClass(path string) ([]handedIn, error) {
	entries, err := intake.Class(path, intake.Options{})
	var class []handedIn
	for _, e := range entries {
		answer, err := e.Find(want)
		class = append(class, handedIn{e.ID, e.Student, answer, err})
	}
	return class, err
}

type damage struct{ what, content string }

// damages flips a bit, cuts off the end, zeroes a run or drops one, at n places.
func damages(content string, n int, flips bool) []damage {
	random := rand.New(rand.NewPCG(1, uint64(len(content))))
	var all []damage
	for i := range n {
		data, at := []byte(content), random.IntN(len(content))
		end := min(len(data), at+1+random.IntN(32))
		what := "cut"
		switch {
		case !flips || i%6 == 0:
			data = data[:at]
		case i%6 == 1:
			what = "zeros"
			clear(data[at:end])
		case i%6 == 2:
			what, data = "loss", append(data[:at], data[end:]...)
		default:
			what = "flip"
			data[at] ^= 1 << random.IntN(8)
		}
		all = append(all, damage{fmt.Sprint(what, " at ", at), string(data)})
	}
	return all
}

// assertHarmless requires that the class is refused, or has the same rows as before,
// each with the very same code or with no score.
func assertHarmless(t *testing.T, content string, all []damage) {
	t.Helper()
	path := saved(t, "class.zip", content)
	sound, err := readClass(path)
	require.NoError(t, err)
	for _, row := range sound {
		require.NotEmpty(t, row.answer.Sources, row.id)
	}
	noticed := 0
	for _, d := range all {
		require.NoError(t, os.WriteFile(path, []byte(d.content), 0o600))
		class, err := readClass(path)
		if err != nil {
			noticed++
			continue
		}
		require.Len(t, class, len(sound), d.what)
		for i, row := range class {
			if row.err != nil {
				noticed++
				row.answer, row.err = sound[i].answer, nil
			}
			// A damaged old copy gets another note than a sound one.
			row.answer.Review = sound[i].answer.Review
			require.Equal(t, sound[i], row, d.what)
		}
	}
	assert.Positive(t, noticed)
}

func damagedClasses(t *testing.T) map[string]files {
	t.Helper()
	workspace := files{"go.mod": "", "buffer/buffer.go": answer("zipped"), "queue/queue.go": code("queue", "q", answerBody)}
	return map[string]files{
		"plain": {
			"s01/buffer.go": answer("one"), "s01/help.go": helper, "s02.go": answer("two"),
			"s03/go.mod": "", "s03/buffer/buffer.go": answer("three"), "s03/backup/buffer.go": answer("old"),
			"s04.zip": workspace.zipBy(t, zip.Store),
		},
		"canvas": {
			"one_11_900_buffer.go": answer("old"), "one_11_901_buffer-1.go": answer("new"), "one_11_902_help.go": helper,
			"three_LATE_13_903_lab.tar.gz": gzipped(t, workspace.tar(t)), "two_12_904_lab.zip": workspace.zip(t),
		},
		"blackboard": {
			"Lab_s_01_attempt_2024-09-24-09-00-00_b.go": answer("old"), "Lab_s_01_attempt_2024-09-24-21-00-00_b.go": answer("new"),
			"Lab_s_01_attempt_2024-09-24-21-00-00.txt": "Name: Student One (s_01)\n", "Lab_s_02_attempt_2024-09-24-21-00-00_b.go": answer("two"),
		},
	}
}

func TestDamageToAClassNeverChangesAnAnswer(t *testing.T) {
	for name, class := range damagedClasses(t) {
		for form, content := range map[string]string{
			"zip": class.zip(t), "stored zip": class.zipBy(t, zip.Store), "tar.gz": gzipped(t, class.tar(t)),
		} {
			t.Run(name+" "+form, func(t *testing.T) { assertHarmless(t, content, damages(content, 400, true)) })
		}
		// A plain tar file has no checksum of its content, so only cuts can be seen.
		t.Run(name+" tar", func(t *testing.T) {
			content := class.tar(t)
			all := damages(content, 50, false)
			for at := 0; at < len(content); at += 512 {
				all = append(all, damage{fmt.Sprint("cut at ", at), content[:at]})
			}
			assertHarmless(t, content, all)
		})
	}
	for _, name := range readable {
		t.Run(name, func(t *testing.T) { assertHarmless(t, fixture(t, name), damages(fixture(t, name), 36, true)) })
	}
}

// No checksum covers the names, sizes and modes in a zip file's index.
func TestEveryBitOfAZipIndex(t *testing.T) {
	content := files{"s01/a.go": answer("a"), "s01/b.go": helper, "s03.go": answer("b")}.zipBy(t, zip.Store)
	content = strings.ReplaceAll(content, "PK\x01\x02\x14\x00", "PK\x01\x02\x14\x03") // made on Unix, so with modes
	var all []damage
	for at := strings.Index(content, "PK\x01\x02"); at < len(content); at++ {
		for bit := range 8 {
			data := []byte(content)
			data[at] ^= 1 << bit
			all = append(all, damage{fmt.Sprint("bit ", bit, " at ", at), string(data)})
		}
	}
	assertHarmless(t, content, all)
}

func TestACutClassIsNotTakenForTheZipInside(t *testing.T) {
	inner := files{"buffer/buffer.go": answer("a"), "queue/queue.go": code("queue", "q", answerBody)}.zip(t)
	class := files{"s01.zip": inner, "s02.go": answer("b")}.zipBy(t, zip.Store)
	cut := saved(t, "class.zip", class[:strings.Index(class, inner)+len(inner)+20])
	_, err := intake.Class(cut, intake.Options{})
	require.ErrorContains(t, err, "it is cut short or damaged. Download it again")
	assert.Contains(t, outcome(t, intake.One(cut)), "error: needs a look")
}

func TestDamageToOneFileCostsNobodyElseAScore(t *testing.T) {
	class := files{"s01/b.go": answer("a"), "s02/b.go": answer("b")}.zipBy(t, zip.Store)
	assert.Equal(t, []row{{id: "s01", outcome: "error: needs a look: b.go cannot be read (zip: checksum error)"}, {id: "s02", outcome: "b"}},
		rows(t, saved(t, "class.zip", strings.Replace(class, "mark a", "mark c", 1))))
}
