package intake

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

// Nothing stands between the name and the user's number.
var quizName = regexp.MustCompile(`^([^A-Z]*?)(\d+)_question_(\d+)_(\d+)_(.+)$`)

// canvasQuiz claims the uploads to a Canvas quiz.
func canvasQuiz(top []node) ([]claim, []node) {
	numbers, questions := map[string]map[string]bool{}, map[string]bool{}
	for _, n := range top {
		if m := quizName.FindStringSubmatch(n.name); m != nil {
			if numbers[m[1]] == nil {
				numbers[m[1]] = map[string]bool{}
			}
			numbers[m[1]][m[2]], questions[m[3]] = true, true
		}
	}
	return byName(top, func(n node) (claim, bool) {
		m := quizName.FindStringSubmatch(n.name)
		if m == nil {
			return claim{}, false
		}
		name, number, file := m[1], m[2], m[5]
		if len(questions) > 1 {
			file = "question_" + m[3] + "/" + file // each is an answer of its own
		}
		c := claim{key: name + number, id: name + number, upload: uploadedAs(n, file), student: result.Student{Platform: "canvas"}}
		c.upload.order, _ = strconv.ParseInt(m[4], 10, 64)
		// These are the signs of a name that ends in a digit, as s01 and "Team 2" do.
		// Canvas drops letters outside ASCII, which may leave no name at all.
		bare := strings.Trim(name, "_-")
		if number[0] == '0' || bare != "" && (!strings.HasSuffix(name, bare) || len(numbers[name]) > 1) {
			c.doubt = fmt.Sprintf("It is not clear where the name ends and the Canvas user id begins in %s: enter this grade by hand.", c.id)
		} else {
			c.id, c.student.Name, c.student.UserID = joinID(bare, number), bare, number
		}
		return c, true
	})
}
