package intake

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/synclab-kit/synclab/internal/result"
)

// byName splits top into the claims that read makes and the rest.
func byName(top []node, read func(node) (claim, bool)) (claims []claim, rest []node) {
	for _, n := range top {
		if c, ok := read(n); ok {
			claims = append(claims, c)
		} else {
			rest = append(rest, n)
		}
	}
	return claims, rest
}

// uploadedAs gives n back the name that it had before the platform's prefix.
func uploadedAs(n node, name string) *upload {
	if name != "" {
		n.name = name
	}
	return &upload{node: n}
}

func joinID(name, number string) string { return strings.TrimPrefix(name+"_"+number, "_") }

// The number is a participant's or a group's. The team of those without a group has none.
var moodleName = regexp.MustCompile(`^(.*?)(?:_(\d+))?_assignsubmission_[a-z]+(?:_(.*))?$`)

func moodle(top []node) ([]claim, []node, error) {
	claims, rest := byName(top, func(n node) (claim, bool) {
		m := moodleName.FindStringSubmatch(n.name)
		if m == nil || m[1]+m[2] == "" {
			return claim{}, false
		}
		student := result.Student{Platform: "moodle", Name: m[1], UserID: m[2]}
		if student.Name == "Participant" {
			student.Name = ""
		}
		id := strings.TrimSuffix(joinID(m[1], m[2]), "_")
		return claim{key: id, id: id, student: student, upload: uploadedAs(n, m[3])}, true
	})
	return claims, rest, nil
}

var (
	brightspaceName = regexp.MustCompile(`^(\d+)-(\d+) - (.+?) - ([^-]*\b\d{4}\b[^-]*?)(?: - (.+))?$`)
	brightspaceTime = regexp.MustCompile(`^(.*\d{4}),? (\d\d?)[:_ ]?(\d\d)[\s\x{a0}\x{202f}]*([AP]M)?`)
)

func brightspace(top []node) ([]claim, []node, error) {
	claims, rest := byName(top, func(n node) (claim, bool) {
		m := brightspaceName.FindStringSubmatch(n.name)
		if m == nil {
			return claim{}, false
		}
		return claim{
			key: m[1] + "-" + m[2] + " " + m[3], id: joinID(m[3], m[1]), attempt: brightspaceAttempt(m[4]), upload: uploadedAs(n, m[5]),
			student: result.Student{Platform: "brightspace", Name: m[3], UserID: m[1]},
		}, true
	})
	if len(claims) > 0 {
		rest = slices.DeleteFunc(rest, func(n node) bool { return n.name == "index.html" })
	}
	return claims, rest, nil
}

// brightspaceAttempt reads "Sep 24, 2024 926 PM", where the colon is gone.
func brightspaceAttempt(text string) time.Time {
	m := brightspaceTime.FindStringSubmatch(strings.ToUpper(text))
	if m == nil {
		return time.Time{}
	}
	for _, date := range []string{"Jan 2, 2006", "January 2, 2006", "2 Jan 2006", "2 January 2006", "2 January, 2006"} {
		for _, clock := range []string{" 3:04PM", " 15:04"} {
			if t, err := time.Parse(date+clock, m[1]+" "+m[2]+":"+m[3]+m[4]); err == nil {
				return t
			}
		}
	}
	return time.Time{}
}
